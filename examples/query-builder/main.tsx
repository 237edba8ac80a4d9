import type { PartialValues } from 'formchart';
import { FormProvider, useForm, useFormContext, useFormState } from 'formchart/react';
import { StrictMode, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { find } from '../shared/dom.js';
import { showInspector } from '../shared/inspector.js';
import { search, type Book } from './books.js';
import { Builder } from './builder.js';
import { query } from './definition.js';
import { formatFilter, toFilter } from './filter.js';

const sample: PartialValues<typeof query> = {
  terms: [
    { type: 'condition', condition: { property: 'price', operator: 'is below', number: 20 } },
    {
      type: 'group',
      group: {
        join: 'or',
        terms: [
          { type: 'condition', condition: { property: 'genre', operator: 'is', text: 'Crime' } },
          { type: 'condition', condition: { property: 'published', operator: 'is after', date: '2023-01-01' } },
        ],
      },
    },
  ],
};

function Request() {
  const form = useFormContext(query);
  const json = useFormState(form, ({ values }) => formatFilter(toFilter(values)));
  const valid = useFormState(form, (state) => state.valid);
  return (
    <section className="card">
      <h2>
        What would be sent <span className={`badge ${valid ? 'good' : 'warn'}`}>{valid ? 'Ready' : 'Not ready'}</span>
      </h2>
      <pre id="request">{json}</pre>
    </section>
  );
}

function Results({ books }: { books: readonly Book[] | undefined }) {
  return (
    <section className="card" aria-live="polite">
      <h2>Found by the last search</h2>
      {!books?.length && <p className="muted">{books ? 'No book matches.' : 'Press Search to ask for books.'}</p>}
      <ul className="plain" id="results">
        {books?.map(({ title, genre, price, pages, published }) => (
          <li key={title}>
            <strong>{title}</strong>
            <div className="muted">
              {genre} · €{price.toFixed(2)} · {pages} pages · {published.slice(0, 4)}
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}

function App() {
  const [books, setBooks] = useState<readonly Book[]>();
  const form = useForm(query, {
    locale: 'en-GB',
    values: sample,
    onSubmit: (values) => setBooks(search(toFilter(values))),
  });
  useEffect(() => showInspector(form), [form]);
  return (
    <FormProvider form={form}>
      <div className="columns builder">
        <Builder />
        <div className="stack sticky">
          <Request />
          <Results books={books} />
        </div>
      </div>
    </FormProvider>
  );
}

createRoot(find('#app')).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
