import { html, type Html } from '../shared/html.js';
import type { Example } from './catalogue.js';

const HEAD = html`
  <link rel="icon" href="/shared/icon.svg" />
  <link rel="stylesheet" href="/shared/style.css" />
`;

function header(address: string): Html {
  const link = (href: string, text: string) =>
    html`<a href="${href}" aria-current="${href === address ? 'page' : 'false'}">${text}</a>`;
  return html`
    <header class="site">
      <span class="brand"><img src="/shared/icon.svg" alt="" width="24" height="24" /> formchart</span>
      <nav aria-label="Site">${link('/', 'Customers')} ${link('/gallery/', 'All examples')}</nav>
    </header>
  `;
}

/** Gives a page the shared styles and the navigation. */
export function withLayout(page: string, address: string): string {
  return page
    .replace('</title>', () => ` · formchart</title>${HEAD}`)
    .replace(/<body[^>]*>/, (body) => `${body}${header(address)}`);
}

function plainPage(title: string, content: Html): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
      </head>
      <body>
        <main>
          <h1>${title}</h1>
          ${content}
        </main>
      </body>
    </html>`.toString();
}

/** The page that links to every example. */
export function galleryPage(examples: readonly Example[]): string {
  const card = ({ name, address, title, description }: Example) => html`
    <li class="card">
      <h3><a href="${address}">${title}</a></h3>
      <p>${description}</p>
      <code>examples/${name}</code>
    </li>
  `;
  const section = (title: string, members: readonly Example[]) => html`
    <h2>${title}</h2>
    <ul class="gallery">
      ${members.map(card)}
    </ul>
  `;
  const isCustomerForm = ({ name }: Example) => name.startsWith('customer') || name === 'terminal';
  return plainPage(
    'All examples',
    html`
      <p class="lead">Each is a definition with no UI in it, a page that shows it, and an inspector that says why.</p>
      ${section('One form in every UI layer', examples.filter(isCustomerForm))}
      ${section(
        'What a form can do',
        examples.filter((one) => !isCustomerForm(one)),
      )}
    `,
  );
}

/** The page for a request that was refused. */
export function errorPage(status: number, message: string): string {
  return plainPage(status === 404 ? 'Not found' : 'That did not work', html`<p class="notice bad">${message}</p>`);
}
