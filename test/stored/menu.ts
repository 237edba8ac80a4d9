// The form that wrote the samples whose names end in `-shapes`.
import { dateTime, defineForm, lazy, list, number, record, text } from 'formchart';

export const menu = defineForm(
  'menu',
  {
    name: text(),
    price: number({ decimals: 2 }),
    from: dateTime(),
    tags: record(text()),
    items: list(lazy(() => menu)),
  },
  { unknownKeys: 'keep' },
);

export const loaded = { name: 'Drinks', etag: 7, items: [{ name: 'Tea', id: 1, tags: { 'a.b': 'hot' } }] };
