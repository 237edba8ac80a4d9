/** Runs a story with some markup, a form, `$` to find an element, `type` to type into one, and `tick` to wait. */
export async function inDomPage(fixture, markup, story) {
  const page = await fixture.open();
  const given = await page.evaluateHandle((markup) => {
    const { lib } = window;
    const { boolean, choice, createForm, defineForm, list, number, required, text } = lib;
    const main = Object.assign(document.querySelector('main'), { innerHTML: markup });
    const errors = [];
    const definition = defineForm('shop', {
      name: text({
        rules: [required(), (name) => (name === 'x' ? { message: 'Short.', severity: 'warning' } : undefined)],
      }),
      size: choice(['S', 'L']),
      sure: boolean({ nullable: true }),
      rate: number(),
      tags: list(text()),
    });
    const form = createForm(definition, {
      locale: 'de-DE',
      values: { name: 'Ada', size: 'L', tags: ['a', 'b', 'c'] },
      onError: (error) => errors.push(error.message),
    });
    const $ = (selector) => main.querySelector(selector);
    function type(input, value) {
      input.value = value;
      input.dispatchEvent(new Event('input', { bubbles: true }));
    }
    function thrown(work) {
      try {
        work();
      } catch (error) {
        return error.message;
      }
    }
    return { ...lib, main, form, errors, $, type, thrown, tick: () => new Promise((done) => setTimeout(done)) };
  }, markup);
  return page.evaluate(story, given);
}
