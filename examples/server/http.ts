import type { IncomingMessage, ServerResponse } from 'node:http';

/** A refusal whose message is meant for whoever made the request. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const MOST_BYTES = 64 * 1024;

/** Ends the response with a body that is never cached. */
export function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  });
  response.end(body);
}

/** Ends the response with JSON. */
export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  send(response, status, 'application/json', JSON.stringify(body));
}

/** Sends the browser on to another page, with GET. */
export function redirect(response: ServerResponse, location: string): void {
  response.writeHead(303, { location }).end();
}

/** The body as text, if it is of this type, UTF-8 and not too large. */
export async function readText(request: IncomingMessage, type: string): Promise<string> {
  if (request.headers['content-type']?.split(';')[0]?.trim().toLowerCase() !== type) {
    throw new HttpError(415, `Send the body as ${type}.`);
  }
  const chunks: Buffer[] = [];
  let size = 0;
  // The excess is read and dropped: a client that is cut off while it sends never sees the answer.
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MOST_BYTES) chunks.push(chunk);
  }
  if (size > MOST_BYTES) throw new HttpError(413, `The body is larger than the limit of ${MOST_BYTES / 1024} KiB.`);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks));
  } catch {
    throw new HttpError(400, 'The body is not UTF-8.');
  }
}

/** The body as a JSON object. */
export async function readJson(request: IncomingMessage): Promise<object> {
  const text = await readText(request, 'application/json');
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch (error) {
    throw new HttpError(400, `The body is not JSON: ${(error as Error).message}`);
  }
  if (typeof body === 'object' && body !== null && !Array.isArray(body)) return body;
  throw new HttpError(400, 'The body must be a JSON object.');
}

/** The request's address. Listening on localhost does not stop other sites' pages from calling, so this does. */
export function localUrl({ headers, method, url }: IncomingMessage): URL {
  const origin = `http://${headers.host}`;
  if (!/^http:\/\/(localhost|127\.0\.0\.1)(:\d+)?$/.test(origin)) {
    throw new HttpError(403, 'This server answers only as localhost.');
  }
  if (method !== 'GET' && method !== 'HEAD' && (headers.origin ?? origin) !== origin) {
    throw new HttpError(403, 'This server takes changes only from its own pages.');
  }
  if (!url?.startsWith('/') || !URL.canParse(origin + url)) throw new HttpError(400, 'The address cannot be read.');
  return new URL(origin + url);
}
