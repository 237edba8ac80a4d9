// Markup that a page may really have, and that must lose nothing.
import { expect, test } from 'vitest';
import { filesNamed, labelled, posted, soon, valuesIn } from './page.js';

export function testDomKept(fixture, inPage) {
  test('after Back, the form has what the browser refilled, and no option that nobody chose', async () => {
    const page = await fixture.visit('/every');
    await labelled(page, 'Name').fill('Bo');
    await labelled(page, 'Team').click();
    await page.goto(new URL('/away', page.url()).href);
    await page.goBack();
    await soon(() => valuesIn(page)).toMatchObject({ name: 'Bo', plan: 'Team', rows: [{ unit: null }, {}, {}] });
    expect(await posted(page)).not.toHaveProperty(['rows.0.unit']);
  });

  test('the browser’s own pick in a select is not taken for a choice', async () => {
    const seen = await inPage('<form><select name="size"></select></form>', async ({ bindForm, form, $ }) => {
      form.reset({ name: 'Ada' });
      bindForm($('form'), form);
      Reflect.set(HTMLSelectElement.prototype, 'selectedIndex', 0, $('select'));
      await form.submit();
      return { size: form.get().values.size, shown: $('select').value };
    });
    expect(seen).toEqual({ size: null, shown: '' });
  });

  test('binding changes no value where the browser tidied the markup', async () => {
    const markup = `<form><select name="size"><optgroup disabled><option>L</optgroup><option>S</select>
      <input type="radio" name="sure" value="true" checked><input type="radio" name="sure" value="false" checked>
      <input type="range" name="rate"></form>`;
    const changes = await inPage(markup, ({ bindForm, form, $ }) => {
      $('[type=range]').max = '10';
      bindForm($('form'), form);
      return form.changes();
    });
    expect(changes).toEqual([]);
  });

  test.each(['document', 'shadow root'])(
    'a row that is bound before it is inserted follows its form in a %s',
    async (place) => {
      const seen = await inPage(`<div title="${place}"></div>`, async ({ bind, bindList, form, $, type, tick }) => {
        const root = $('div').title === 'document' ? $('div') : $('div').attachShadow({ mode: 'open' });
        const owner = root.appendChild(document.createElement('form'));
        bindList(owner, form.field('tags'), (tag, keep) => {
          const input = document.createElement('input');
          keep(bind(input, tag));
          return input;
        });
        await tick();
        type(owner[0], 'typed');
        owner.reset();
        await tick();
        return { shown: [...owner].map(({ value }) => value), held: form.get().values.tags };
      });
      expect(seen).toEqual({ shown: ['a', 'b', 'c'], held: ['a', 'b', 'c'] });
    },
  );

  test('typing that was put off does not outlast the cancel that removes its control', async () => {
    const name = await inPage('<input>', ({ bind, form, $, type }) => {
      const field = form.field('name');
      field.beginEdit();
      const unbind = bind($('input'), field, { writeOn: 'blur' });
      type($('input'), 'Cancelled');
      field.cancelEdit();
      unbind();
      return field.get().value;
    });
    expect(name).toBe('Ada');
  });

  test('custom elements bind once they are defined, by text, by `checked` or by value', async () => {
    const markup =
      '<form><x-late name="name"></x-late><x-switch name="sure"></x-switch><x-dial name="rate"></x-dial></form>';
    const seen = await inPage(markup, async ({ bindForm, form, errors, $, tick }) => {
      bindForm($('form'), form);
      window.defineText('x-late');
      class Control extends HTMLElement {
        static formAssociated = true;
      }
      customElements.define(
        'x-switch',
        class extends Control {
          checked = false;
        },
      );
      customElements.define(
        'x-dial',
        class extends Control {
          value = 0;
        },
      );
      await tick();
      const first = { name: $('x-late').value, dirty: form.get().dirty };
      $('x-switch').checked = true;
      $('x-dial').value = 2.5;
      for (const one of $('form').children) one.dispatchEvent(new Event('change'));
      const { sure, rate } = form.get().values;
      $('form').reset();
      return { first, sure, rate, reset: [$('x-switch').checked, $('x-dial').value], errors };
    });
    expect(seen).toEqual({
      first: { name: 'Ada', dirty: false },
      sure: true,
      rate: 2.5,
      reset: [false, null],
      errors: [],
    });
  });

  test('what is named after a field and cannot be bound is reported once, and other names are not', async () => {
    const markup = `<form><x-never name="name"></x-never><div contenteditable name="size"></div><x-icon name="gear"></x-icon>
      <input type="hidden" name="rate" value="3"><input type="hidden" name="sure" value="0"><input type="checkbox" name="sure"></form>`;
    const errors = await inPage(markup, async ({ bindForm, form, errors, $ }) => {
      bindForm($('form'), form);
      for (let turn = 0; turn < 2; turn++) await form.submit();
      return errors;
    });
    expect(errors).toEqual(
      [/name.*not been defined/, /size.*no form control/, /rate.*hidden input/].map((one) =>
        expect.stringMatching(one),
      ),
    );
  });

  test('a value that its control cannot show is reported on submit', async () => {
    const markup =
      '<form><input type="range" name="rate"><input name="name"><select name="size"><option>S</select></form>';
    const errors = await inPage(markup, async ({ bindForm, form, errors, $ }) => {
      form.field('rate').set(500);
      form.field('name').set('Two\nlines');
      bindForm($('form'), form);
      await form.submit();
      return errors;
    });
    expect(errors).toEqual([/rate.*range/, /name.*text/, /size.*select/].map((one) => expect.stringMatching(one)));
  });

  test('files that file() cannot keep are reported, and are not shown', async () => {
    const page = await fixture.open();
    await page.evaluate(() => {
      const { bind, createForm, defineForm, file } = window.lib;
      document.querySelector('main').innerHTML = '<input type="file" multiple>';
      const form = createForm(defineForm('f', { doc: file() }), {
        onError: ({ message }) => (window.reported = message),
      });
      bind(document.querySelector('input'), form.field('doc'));
    });
    await page.locator('input').setInputFiles(filesNamed('a.txt', 'b.txt'));
    expect(
      await page.evaluate(() => ({ reported: window.reported, shown: document.querySelector('input').files.length })),
    ).toEqual({ reported: expect.stringMatching(/2 files.*list\(file\(\)\)/), shown: 1 });
  });

  test('a number input and a text box accept and refuse the same numbers, in any format', async () => {
    const wrong = await inPage(
      '<input type="number">',
      ({ bind, createForm, defineForm, integer, number, $, type }) => {
        const formats = [
          undefined,
          { style: 'unit', unit: 'meter' },
          { style: 'currency', currency: 'EUR' },
          { notation: 'compact' },
        ];
        const specs = [integer(), number({ decimals: 2 }), ...formats.map((format) => number({ format }))];
        const texts = [
          '2',
          '-1.5',
          '1.005',
          '1234.5678',
          '1e3',
          '9007199254740993',
          '1.0000000000000000000001',
          '1e-400',
        ];
        const outcome = ({ value, valid }) => (valid ? value : 'refused');
        return ['en', 'de', 'ar', 'he'].flatMap((locale) =>
          specs.flatMap((spec, index) =>
            texts.flatMap((text) => {
              const [native, typed] = [locale, 'en'].map((one) =>
                createForm(defineForm('f', { n: spec }), { locale: one }).field('n'),
              );
              const unbind = bind($('input'), native);
              type($('input'), text);
              typed.input(text);
              unbind();
              return outcome(native.get()) === outcome(typed.get())
                ? []
                : { locale, index, text, got: outcome(native.get()) };
            }),
          ),
        );
      },
    );
    expect(wrong).toEqual([]);
  });
}
