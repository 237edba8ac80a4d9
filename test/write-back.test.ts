import { choices, createForm, defineForm, group, integer, list, text, writeBack } from 'formchart';
import { describe, expect, test } from 'vitest';

class Person {
  log = [];
  #name = 'Ada';
  #age = 36;
  limit = 150;

  get name() {
    return this.#name;
  }
  set name(name) {
    this.log.push(name);
    this.#name = name;
  }
  get age() {
    return this.#age;
  }
  set age(age) {
    if (age > this.limit) throw new RangeError('Too old.');
    this.log.push(age);
    this.#age = age;
  }
  get initial() {
    return this.#name[0];
  }
}

const person = defineForm('person', { age: integer(), name: text(), initial: text(), upper: text() })
  .compute('initial', ({ values }) => values.name[0])
  .compute('upper', ({ values }) => values.name.toUpperCase());

function bind(definition, target, options = {}) {
  const form = createForm(definition, { values: target, ...options });
  const subscription = writeBack(form, target);
  function commit(recipe) {
    form.update(recipe);
    return form.endEdit();
  }
  return { form, target, commit, subscription };
}

test('only a commit calls setters, only those of changed fields, and before listeners run', () => {
  const { form, target, commit, subscription } = bind(person, new Person());
  const heard = [];
  form.on('committed', () => heard.push(target.name));
  form.field('name').set('Bea');
  form.cancelEdit();
  commit((draft) => (draft.name = 'Grace'));
  subscription.unsubscribe();
  commit((draft) => (draft.name = 'Hedy'));
  expect([target.log, heard, target.upper, form.get().valid]).toEqual([['Grace'], ['Grace', 'Grace'], 'GRACE', true]);
});

test('a submit writes what the server accepted, and not what was typed meanwhile', async () => {
  async function onSubmit(_, { accept }) {
    form.field('age').set(99);
    accept({ name: 'Grace H.' });
  }
  const { form, target } = bind(person, new Person(), { onSubmit });
  form.field('name').set('Grace');
  await form.submit();
  expect(target.log).toEqual(['Grace H.']);
});

test('values from reset and refresh are not written, even by a later commit', () => {
  const { form, target, commit } = bind(person, new Person());
  form.reset({ name: 'Other', age: 1 });
  form.refresh({ name: 'Third' });
  commit((draft) => (draft.age = 2));
  expect(target.log).toEqual([2]);
});

test('a setter that throws is an error on its field, spares the others, and is tried again', async () => {
  const { form, target, commit } = bind(person, new Person());
  commit((draft) => void Object.assign(draft, { age: 200, name: 'Grace' }));
  expect([target.log, form.field('age').get().error, form.get().valid]).toEqual([['Grace'], 'Too old.', false]);
  await form.submit();
  expect(form.field('age').get().error).toBe('Too old.');
  target.limit = 300;
  await form.submit();
  expect([target.log, form.get().valid]).toEqual([['Grace', 200], true]);
});

test('a frozen object gives an error and no exception', () => {
  const { form, commit } = bind(defineForm('one', { name: text() }), Object.freeze({ name: 'Ada' }));
  commit((draft) => (draft.name = 'Grace'));
  expect(form.field('name').get().error).toMatch(/read only/);
});

describe('groups and lists', () => {
  const row = group({ id: integer(), name: text(), age: integer() });
  const team = (options) =>
    defineForm('team', { lead: row, members: list(row, options), tags: list(text()), days: choices(['mon', 'tue']) });
  const member = (id) => Object.assign(new Person(), { id });

  test('a group is changed in place, or made if it is missing', () => {
    const lead = member(1);
    const targets = [bind(team(), { lead }), bind(team(), { lead: null })];
    for (const { commit } of targets) commit((draft) => (draft.lead.name = 'Grace'));
    expect(targets[0].target.lead).toBe(lead);
    expect([lead.log, targets[1].target.lead]).toEqual([['Grace'], { id: null, name: 'Grace', age: null }]);
  });

  test('a group whose getter hands out copies is set', () => {
    let lead = { id: 1, name: 'Ada', age: 1 };
    const target = Object.defineProperty({}, 'lead', { get: () => ({ ...lead }), set: (value) => (lead = value) });
    bind(team(), target).commit((draft) => (draft.lead.age = 2));
    expect(lead.age).toBe(2);
  });

  test.each([undefined, { key: 'id' }])('rows keep their objects as they move, with the options %j', (options) => {
    const [a, b, c] = [1, 2, 3].map(member);
    const { form, target } = bind(team(options), { members: [a, b, c] });
    const members = form.field('members');
    members.move(2, 0);
    members.remove(1);
    members.push({ id: 4, name: 'New' });
    form.field('members.0.name').set('Grace');
    form.field('members.1.age').set(200);
    form.endEdit();
    expect(target.members.map((one) => [a, b, c].indexOf(one))).toEqual([2, 1, -1]);
    expect([c.log, target.members[2]]).toEqual([['Grace'], { id: 4, name: 'New', age: null }]);
    expect(Object.keys(form.get().errors)).toEqual(['members.1.age']);
  });

  test('a keyed row is found although the target has been sorted', () => {
    const [a, b] = [1, 2].map(member);
    const { target, commit } = bind(team({ key: 'id' }), { members: [a, b] });
    target.members.reverse();
    commit((draft) => (draft.members[0].name = 'Grace'));
    expect([a.log, b.log]).toEqual([['Grace'], []]);
  });

  test('a list with only a getter is changed in place', () => {
    const tags = ['a'];
    bind(team(), Object.defineProperty({}, 'tags', { get: () => tags })).commit((draft) => draft.tags.push('b'));
    expect(tags).toEqual(['a', 'b']);
  });

  test("changing the target's arrays and rows does not change the form", () => {
    const { form, target, commit } = bind(team(), {});
    commit((draft) => void Object.assign(draft, { members: [{ name: 'Ada' }], tags: ['a'], days: ['mon'] }));
    const before = structuredClone(form.get().values);
    target.members[0].name = 'Grace';
    target.tags.push('b');
    target.days.push('tue');
    expect(form.get().values).toEqual(before);
  });
});

test('a missing target is refused with the cause', () => {
  expect(() => writeBack(createForm(person), null)).toThrow('the object to write to');
});
