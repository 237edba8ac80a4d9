import {
  choice,
  defineForm,
  email,
  excludeChars,
  integer,
  list,
  maxLength,
  noneOf,
  pattern,
  phone,
  range,
  required,
  sameAs,
  text,
  type Form,
  type Output,
  type Path,
} from 'formchart';

/** What the rules need to know of the other customers. The browser and the server each have their own way. */
export interface CustomerServices {
  readonly otherIds: () => readonly number[];
  readonly isUserNameTaken: (userName: string, signal: AbortSignal) => Promise<boolean>;
}

/** The options of the radio group. */
export const PLANS = ['Free', 'Team', 'Enterprise'] as const;

const trim = (typed: string) => typed.trim();

/** The customer form, for every UI layer and for the server. */
export const customer = defineForm('customer', {
  id: integer({ label: 'ID', format: { useGrouping: false }, rules: [required(), range(1, 999_999)] }),
  name: text({ label: 'Name', clean: trim, rules: [required(), maxLength(50), excludeChars('/.,!@#$%')] }),
  userName: text({
    label: 'User name',
    clean: (typed) => typed.trim().toLowerCase(),
    rules: [required(), pattern(/[a-z\d_]{3,20}/, { message: 'Use 3 to 20 of a–z, 0–9 and _.' })],
  }),
  age: integer({ label: 'Age', rules: [range(1, 100)] }),
  plan: choice(PLANS, { label: 'Plan', initial: 'Free', rules: [required()] }),
  email: text({ label: 'Email', clean: trim, rules: [required(), email()] }),
  repeatEmail: text({ label: 'Repeat email', clean: trim }),
  phones: list(text({ label: 'Phone number', clean: trim, rules: [required(), phone()] }), { label: 'Phone numbers' }),
})
  .services<CustomerServices>()
  .rule(
    'id',
    noneOf(({ services }) => services.otherIds(), { message: 'Another customer has this ID.' }),
  )
  .rule('repeatEmail', sameAs('email'))
  .asyncRule(
    'userName',
    async (userName, { services, signal }) =>
      (await services.isUserNameTaken(userName, signal)) ? 'This user name is taken.' : undefined,
    { debounce: 250, onlyIfDirty: true },
  );

/** A customer as it is kept. */
export type Customer = Omit<Output<typeof customer>, 'repeatEmail'>;

/** The form's values for a kept customer. With none, those of an empty form. */
export const valuesOf = (kept: Customer | undefined) => (kept ? { ...kept, repeatEmail: kept.email } : {});

/** What to tell someone whose save came after another's, once the form has merged the two. */
export function mergeNotice(form: Form<typeof customer>): string {
  const contested = form.get().conflicts.map(({ path, theirs }) => {
    const { label } = form.field(path as Path<typeof customer>).get();
    return ` They set ${label} to “${theirs ?? ''}”, and yours is shown.`;
  });
  return `Not saved. Someone else changed this customer, and their changes are now merged with yours.${contested.join('')} Check, and save again.`;
}
