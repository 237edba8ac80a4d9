// What only formchart/dom has. Each test runs in the page, where `lib` is formchart with formchart/dom.
import { describe, expect, test } from 'vitest';
import { inDomPage } from './support/dom-page.js';
import { testDomKept } from './support/dom-kept.js';
import { testDomSubmits } from './support/dom-submits.js';
import { useLayers } from './support/layers.js';

const fixtureFor = useLayers();

describe('formchart/dom', () => {
  const fixture = fixtureFor('DOM');

  const inPage = (markup, story) => inDomPage(fixture, markup, story);

  test('unbinding puts the markup back, and neither side hears the other any more', async () => {
    const markup = `<form><div data-summary="">Errors</div><input name="name" aria-describedby="hint">
      <p id="m" data-message-for="name">Old</p><select name="size"></select></form>`;
    const seen = await inPage(markup, async ({ bindForm, form, main, $, type }) => {
      const unbind = bindForm($('form'), form);
      type($('input'), '');
      await form.validate();
      const bound = [$('input').getAttribute('aria-describedby'), $('p').textContent, $('select').value];
      unbind();
      unbind();
      type($('input'), 'Late');
      form.field('size').set('S');
      return { bound, name: form.get().values.name, markup: main.innerHTML };
    });
    expect(seen).toEqual({ bound: ['hint m', 'Name is required.', 'L'], name: '', markup });
  });

  test('controls are taken up when added, let go when removed, and bound anew when renamed', async () => {
    const seen = await inPage(
      '<form id="f"></form><input form="f" name="tags.1">',
      async ({ bindForm, form, $, type, tick }) => {
        bindForm($('form'), form);
        $('form').innerHTML = '<div><input name="name"></div>';
        await tick();
        const input = $('div input');
        const shown = [$('[form]').value, input.value];
        input.name = 'tags.0';
        await tick();
        shown.push(input.value);
        input.parentElement.remove();
        await tick();
        type(input, 'gone');
        return { shown, dirty: form.get().dirty };
      },
    );
    expect(seen).toEqual({ shown: ['b', 'Ada', 'a'], dirty: false });
  });

  test('rows that the app renders again by index show their own values', async () => {
    const seen = await inPage('<form></form>', async ({ bindForm, watch, form, $, tick }) => {
      const render = (keys) => ($('form').innerHTML = keys.map((_, index) => `<input name="tags.${index}">`).join(''));
      watch(form.field('tags'), ({ keys }) => keys, render);
      bindForm($('form'), form);
      form.field('tags').remove(0);
      await tick();
      return [...new FormData($('form'))];
    });
    expect(seen).toEqual([
      ['tags.0', 'b'],
      ['tags.1', 'c'],
    ]);
  });

  test('a wrong name is reported once and spares the rest, while hidden and unbound controls are left alone', async () => {
    const markup = `<form><input name="nmae"><input name="name"><input type="hidden" name="token" value="t">
      <div data-unbound><input name="search" value="all"></div></form>`;
    const seen = await inPage(markup, async ({ bindForm, form, errors, $, type, tick }) => {
      bindForm($('form'), form);
      $('form').append(document.createElement('p'));
      await tick();
      type($('[name=name]'), 'Bo');
      type($('[name=search]'), 'some');
      const name = form.get().values.name;
      $('form').reset();
      return { errors, name, posted: Object.fromEntries(new FormData($('form'))) };
    });
    expect(seen).toEqual({
      errors: [expect.stringMatching(/no field "nmae"/)],
      name: 'Bo',
      posted: { nmae: '', name: 'Ada', token: 't', search: 'all' },
    });
  });

  test('a control that is bound alone follows its form’s reset and submit', async () => {
    const seen = await inPage('<form><input></form>', async ({ bind, form, $, type, tick }) => {
      bind($('input'), form.field('name'), { writeOn: 'blur' });
      const names = [];
      $('form').onsubmit = () => (names.push(form.get().values.name), false);
      type($('input'), 'Bo');
      $('form').requestSubmit();
      $('form').reset();
      await tick();
      return [...names, form.get().values.name, $('input').value, $('input').name];
    });
    expect(seen).toEqual(['Bo', 'Ada', 'Ada', 'name']);
  });

  test('radio buttons and selects hold booleans and numbers, and a null boolean is an indeterminate checkbox', async () => {
    const markup = `<form><input type="checkbox" name="sure"><input type="radio" name="sure" value="false">
      <select name="rate"><option></option><option>1.5</option></select></form>`;
    const seen = await inPage(markup, ({ bindForm, form, $, type }) => {
      bindForm($('form'), form);
      const before = $('input').indeterminate;
      $('[type=radio]').click();
      type($('select'), '1.5');
      return { before, after: $('input').indeterminate, ...form.get().values };
    });
    expect(seen).toMatchObject({ before: true, after: false, sure: false, rate: 1.5 });
  });

  test('a warning describes its control without making it invalid', async () => {
    const seen = await inPage('<input><p></p>', async ({ bind, bindMessage, form, $, type }) => {
      bind($('input'), form.field('name'));
      bindMessage($('p'), form.field('name'));
      type($('input'), 'x');
      await form.validate();
      return [$('input').ariaInvalid, $('input').ariaDescribedByElements[0].textContent, $('p').dataset.severity];
    });
    expect(seen).toEqual([null, 'Short.', 'warning']);
  });

  test('one-way bindings write text, attributes and classes from any source, and can be undone', async () => {
    const markup = '<p class="a" title="old"><i>Old</i></p>';
    const seen = await inPage(markup, ({ bindAttribute, bindClass, bindText, form, main, $ }) => {
      const [p, name] = [$('p'), form.field('name')];
      const bindings = [
        bindText(p, name, ({ text }) => text),
        bindAttribute(p, 'title', form, ({ dirty }) => (dirty ? 'Unsaved' : undefined)),
        bindAttribute(p, 'hidden', name, ({ dirty }) => !dirty),
        bindAttribute(p, 'aria-busy', name, ({ pending }) => pending),
        bindClass(p, 'dirty', form.section('name', 'size'), ({ dirty }) => dirty),
      ];
      const steps = [main.innerHTML];
      name.set('<b>');
      const attributes = Object.fromEntries([...p.attributes].map(({ name, value }) => [name, value]));
      steps.push([attributes, p.innerHTML]);
      for (const unbind of bindings) unbind();
      name.set('Later');
      return [...steps, main.innerHTML];
    });
    expect(seen).toEqual([
      '<p class="a" hidden="" aria-busy="false">Ada</p>',
      [{ class: 'a dirty', title: 'Unsaved', 'aria-busy': 'false' }, '&lt;b&gt;'],
      markup,
    ]);
  });

  test('a list’s elements follow their rows through every move, and the focus stays', async () => {
    const seen = await inPage('<div><h2>Tags</h2></div>', ({ bind, bindList, form, $ }) => {
      const tags = form.field('tags');
      tags.push('d');
      let ended = 0;
      const unbind = bindList($('div'), tags, (row, keep) => {
        const input = document.createElement('input');
        keep(bind(input, row), () => ended++);
        return input;
      });
      const focused = $('input');
      focused.focus();
      const wrong = [];
      for (let step = 0; step < 64; step++) {
        if (step % 5) tags.move(step % 4, (step >> 2) % 4);
        else tags.set(tags.get().value.toReversed());
        const shown = [...$('div').querySelectorAll('input')].map(({ name, value }) => `${name}=${value}`);
        const expected = tags.get().value.map((value, index) => `tags.${index}=${value}`);
        if (shown.join() !== expected.join() || document.activeElement !== focused) wrong.push(step);
      }
      tags.remove(1);
      const afterRemove = ended;
      unbind();
      return { wrong, afterRemove, ended, left: $('div').innerHTML };
    });
    expect(seen).toEqual({ wrong: [], afterRemove: 1, ended: 4, left: '<h2>Tags</h2>' });
  });

  test('a failed submit opens a closed <details>, passes over a hidden control, and falls back on the summary', async () => {
    const markup = `<form><div data-summary></div><input name="rate" hidden><details><input name="name"></details></form>`;
    const seen = await inPage(markup, async ({ bindForm, form, $, tick }) => {
      bindForm($('form'), form);
      const focused = [];
      for (const errors of [{ rate: 'No.', name: 'No.' }, { '': 'Closed.' }]) {
        form.configure({ onSubmit: (_, { reject }) => reject(errors) });
        await form.submit();
        await tick();
        focused.push(document.activeElement.name ?? document.activeElement.textContent);
      }
      return focused;
    });
    expect(seen).toEqual(['name', 'Closed.']);
  });

  test('a message that the markup already refers to is referred to once', async () => {
    const markup = '<form><input name="name" aria-describedby="m hint"><p id="m" data-message-for="name"></p></form>';
    const seen = await inPage(markup, async ({ bindForm, form, $, type }) => {
      bindForm($('form'), form);
      type($('input'), '');
      await form.validate();
      return [$('p').textContent, $('input').getAttribute('aria-describedby')];
    });
    expect(seen).toEqual(['Name is required.', 'm hint']);
  });

  test('a lock in the markup opens with its field, and the app’s own lock stays', async () => {
    const markup = '<form><input name="name" readonly=""><input name="scan" type="file"></form>';
    const seen = await inPage(markup, async ({ bindForm, boolean, createForm, defineForm, file, text, main, $ }) => {
      const fields = { locked: boolean({ initial: true }), name: text(), scan: file() };
      const form = createForm(defineForm('locks', fields).readonlyWhen('name', ({ values }) => values.locked));
      const unbind = bindForm($('form'), form);
      const locks = [$('input').readOnly];
      for (const locked of [false, true, false]) {
        form.field('locked').set(locked);
        locks.push($('input').readOnly);
      }
      $('[type=file]').disabled = true;
      form.field('scan').blur();
      const { disabled } = $('[type=file]');
      $('[type=file]').disabled = false;
      unbind();
      return { locks, disabled, markup: main.innerHTML };
    });
    expect(seen).toEqual({ locks: [true, false, true, false], disabled: true, markup });
  });

  test.each([
    '<form><button formmethod="dialog">Cancel</button><button id="save">Save</button></form>',
    '<form method="dialog"><button formnovalidate>Cancel</button><button id="save" name="method">Save</button></form>',
  ])('a dialog’s cancel button closes it and sends nothing: %s', async (markup) => {
    const seen = await inPage(`<dialog open>${markup}</dialog>`, ({ bindForm, form, $ }) => {
      bindForm($('form'), form);
      return ['button', '#save'].map((button) => {
        $('dialog').show();
        $(button).click();
        return [$('dialog').open, form.get().submitCount];
      });
    });
    expect(seen).toEqual([
      [false, 0],
      [true, 1],
    ]);
  });

  test('misuse gets an error that names the cause, and changes nothing', async () => {
    const markup = '<input type="checkbox"><textarea></textarea><p></p>';
    const seen = await inPage(markup, ({ bind, bindAttribute, bindForm, bindText, form, main, $, thrown }) => [
      thrown(() => bind($('nav'), form.field('name'))),
      thrown(() => bind($('textarea'), 'name')),
      thrown(() => bind($('p'), form.field('name'))),
      thrown(() => bind($('input'), form.field('name'))),
      thrown(() => bind($('textarea'), form.field('tags'))),
      thrown(() => bind($('textarea'), form.field('name'), { writeOn: 'change' })),
      thrown(() => bindForm($('p'), form)),
      thrown(() => bindText($('p'), form)),
      thrown(() => bindAttribute($('p'), 'onclick', form, String)),
      main.innerHTML,
    ]);
    const causes = [
      /element.*null/,
      /the text "name"/,
      /an input, a textarea/,
      /name.*checkbox needs/,
      /list has no control/,
    ];
    expect(seen).toEqual(
      [...causes, /writeOn.*change/, /<form>/, /function/, /as code/]
        .map((cause) => expect.stringMatching(cause))
        .concat(markup),
    );
  });

  testDomKept(fixture, inPage);
  testDomSubmits(fixture);
});
