// A server for one layer's fixture. `/scene` is rendered here and hydrated, and `/scene?mount` is rendered in the page.
import { validate } from 'formchart/server';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { engine, PROBLEM_LOG } from '../../support/engines/page.js';
import { scenes } from '../fixtures/scenes.js';

/** A whole document around some markup. */
export const documentWith = (body, head = '') =>
  `<!doctype html><html lang="en"><title>Fixture</title><link rel="icon" href="data:,">${engine === 'chromium' ? '' : PROBLEM_LOG}${head}<header><h1>Fixture</h1></header><main>${body}</main>`;

/** Reads a post as the server of a scene would. */
export const judge = (definition, data) =>
  validate(definition, data, {
    locale: 'en-GB',
    echo: true,
    nativeNumbers: ['share', 'count', 'volume'].filter((path) => path in definition.fields),
  });

/** Starts the server. `posts` gets the path and the data of each post, and `record` replaces loaded values. */
export async function serve(fixture) {
  const posts = [];
  const record = {};
  let visits = 0;

  async function pageFor(name, isMounted, lastResult) {
    const { render, head, probe } = await fixture.server();
    Object.assign(probe, { lastResult, record });
    const body = isMounted ? '' : await render(name);
    Object.assign(probe, { lastResult: undefined, record: undefined });
    const start = `Object.assign(probe, ${JSON.stringify({ lastResult, record })}); ${isMounted ? 'mount' : 'hydrate'}('${name}')`;
    return `${documentWith(body, head)}<script src="/app.js"></script><script>${start}</script>`;
  }

  async function answer(request, response) {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const name = pathname.slice(1);
    const send = (body, type = 'html') => response.setHeader('content-type', `text/${type}; charset=utf-8`).end(body);
    if (name === 'app.js') {
      response.setHeader('cache-control', 'max-age=3600');
      return send(await fixture.script(), 'javascript');
    }
    if (request.method !== 'POST') {
      // Back must ask for the page anew. With `no-store`, browsers would not restore its controls.
      response.setHeaders(new Headers({ vary: 'cookie', 'set-cookie': `visit=${++visits}` }));
      return send(scenes[name] ? await pageFor(name, searchParams.has('mount')) : documentWith('Elsewhere'));
    }
    const data = await new Response(await buffer(request), { headers: request.headers }).formData();
    posts.push({ path: pathname, data });
    if (!scenes[name]) return response.writeHead(204).end();
    const isFree = (given) => (given === 'taken' ? 'That name is taken.' : undefined);
    const result = await judge(scenes[name].definition.rule('name', isFree), data);
    return send(result.valid ? documentWith('Thanks') : await pageFor(name, false, result));
  }

  const server = createServer((request, response) =>
    answer(request, response).catch((error) => response.writeHead(500).end(error.stack)),
  );
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const close = () => new Promise((closed) => server.close(closed).closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, posts, record, close };
}
