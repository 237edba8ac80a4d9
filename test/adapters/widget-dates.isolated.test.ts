import { createForm, custom } from 'formchart';
import { fromSchema } from 'formchart/schema';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { connectWidget, widgetState } from '../../src/ui/binding/index.js';

afterEach(() => vi.unstubAllEnvs());

function open(schema, when?, options?) {
  const form = createForm(fromSchema(z.object({ when: schema }), options), { values: { when } });
  const field = form.field('when');
  const { onChange } = connectWidget(
    () => field,
    () => ({}),
  ).handlers;
  return { form, field, onChange, shown: () => widgetState(field, field.get(), {}).value };
}

describe.each([
  ['America/Los_Angeles', 480],
  ['Asia/Tokyo', -540],
])('a picker in %s', (zone, offset) => {
  function pick(hour) {
    vi.stubEnv('TZ', zone);
    const date = new Date(2027, 2, 4, hour);
    expect(date.getTimezoneOffset()).toBe(offset);
    return date;
  }

  test('shows the day of a loaded Date, as one object', () => {
    const midnight = pick(0);
    const { shown } = open(z.date(), new Date('2027-03-04'));
    expect(shown()).toEqual(midnight);
    expect(shown()).toBe(shown());
  });

  test.each([0, 23])('submits the day that was picked at hour %i', async (hour) => {
    const picked = pick(hour);
    for (const [schema, when] of [
      [z.date(), new Date('2027-03-04')],
      [z.date().optional(), new Date('2027-03-04')],
      [z.iso.date(), '2027-03-04'],
      [z.iso.datetime(), picked.toISOString()],
      [z.iso.datetime().nullable(), picked.toISOString()],
    ]) {
      const { form, onChange } = open(schema);
      onChange(picked);
      expect(await form.submit()).toEqual({ status: 'succeeded', values: { when } });
    }
  });

  test('leaves the Date of a custom field as it is', () => {
    const picked = pick(23);
    const { field, onChange, shown } = open(z.date(), undefined, { fields: { when: custom({ initial: null }) } });
    onChange(picked);
    expect([field.get().value, shown()]).toEqual([picked, picked]);
  });
});

test('half a date is an error, even where the date is optional', () => {
  for (const schema of [z.date(), z.iso.date(), z.iso.datetime()]) {
    const { field, onChange } = open(schema.optional());
    onChange(new Date(NaN));
    expect(field.get().valid).toBe(false);
    onChange(null);
    expect(field.get().valid).toBe(true);
  }
});
