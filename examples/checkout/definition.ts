import { boolean, choice, creditCard, defineForm, group, pattern, required, text, variant } from 'formchart';

const POSTCODES = {
  France: { shape: /^\d{5}$/, sample: '75001' },
  Netherlands: { shape: /^\d{4} ?[A-Z]{2}$/, sample: '1012 AB' },
  Portugal: { shape: /^\d{4}-\d{3}$/, sample: '1100-148' },
};
const COUNTRIES = Object.keys(POSTCODES) as (keyof typeof POSTCODES)[];

const upper = (typed: string) => typed.trim().toUpperCase();
const compact = (typed: string) => typed.replace(/[\s-]/g, '').toUpperCase();

/** With its first four characters moved to the end and its letters read as 10 to 35, an IBAN is 1 modulo 97. */
function isIban(iban: string): boolean {
  if (!/^[A-Z]{2}\d{2}[A-Z\d]{11,30}$/.test(iban)) return false;
  const digits = [...iban.slice(4), ...iban.slice(0, 4)].map((character) => parseInt(character, 36));
  return BigInt(digits.join('')) % 97n === 1n;
}

/** A form of its own. Wherever it is mounted, `values` in its rule is that one address. */
export const address = defineForm('address', {
  name: text({ label: 'Name', rules: [required()] }),
  street: text({ label: 'Street', rules: [required()] }),
  postcode: text({ label: 'Postcode', clean: upper, rules: [required()] }),
  city: text({ label: 'City', rules: [required()] }),
  country: choice(COUNTRIES, { label: 'Country', initial: 'France', rules: [required()] }),
}).rule('postcode', (postcode, { values: { country } }) =>
  !postcode || !country || POSTCODES[country].shape.test(postcode)
    ? undefined
    : `Write it like ${POSTCODES[country].sample}.`,
);

/** A card works to the end of its month. */
function hasExpired(expiry: string, today: Date): boolean {
  const [, month, year] = /^(0[1-9]|1[0-2])\/(\d\d)$/.exec(expiry) ?? [];
  return !!month && new Date(2000 + Number(year), Number(month)) <= today;
}

const card = group(
  {
    number: text({ label: 'Card number', secret: true, clean: compact, rules: [required(), creditCard()] }),
    expiry: text({
      label: 'Expiry',
      clean: compact,
      rules: [required(), pattern(/(0[1-9]|1[0-2])\/\d\d/, { message: 'Write it as MM/YY.' })],
    }),
    code: text({
      label: 'Security code',
      secret: true,
      rules: [required(), pattern(/\d{3,4}/, { message: 'Give 3 or 4 digits.' })],
    }),
  },
  { label: 'Card' },
);

const bank = group(
  {
    holder: text({ label: 'Account holder', rules: [required()] }),
    iban: text({
      label: 'IBAN',
      secret: true,
      clean: compact,
      rules: [required(), (iban) => (!iban || isIban(iban) ? undefined : 'Check the IBAN for a typing mistake.')],
    }),
  },
  { label: 'Bank' },
);

/** One address mounted twice, and one of two ways to pay. */
export const checkout = defineForm('checkout', {
  shipping: group(address, { label: 'Shipping address' }),
  billToShipping: boolean({ label: 'Same as the shipping address', initial: true }),
  billing: group(address, { label: 'Billing address' }),
  payment: variant('method', { card, bank }, { label: 'Payment', initial: { method: 'card' } }),
})
  .services<{ today: () => Date }>()
  .activeWhen('billing', ({ values }) => !values.billToShipping)
  .rule('payment.card.expiry', (expiry, { services }) =>
    hasExpired(expiry, services.today()) ? 'This card has expired.' : undefined,
  );
