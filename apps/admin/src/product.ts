import { boolean, choice, date, defineForm, min, number, required, text, type PartialValues } from 'formchart';

export type Supplier = { id: number; name: string };

export const CATEGORIES = ['Lighting', 'Seating', 'Storage'] as const;

export const product = defineForm('product', {
  name: text({ rules: [required()] }),
  category: choice(CATEGORIES, { rules: [required()] }),
  price: number({ decimals: 2, rules: [required(), min(0)] }),
  releasedOn: date(),
  delivery: choice(['Parcel', 'Freight'], { initial: 'Parcel' }),
  inStock: boolean(),
  featured: boolean(),
  note: text(),
  manual: text(),
  supplier: choice([] as Supplier[], { optionKey: ({ id }) => id, optionLabel: ({ name }) => name }),
})
  .services<{ suppliers: Supplier[] }>()
  .options('supplier', ({ services }) => services.suppliers, { search: true });

/** A product as the API has it. Blank fields are left out. */
export type Product = PartialValues<typeof product> & { id: number };
