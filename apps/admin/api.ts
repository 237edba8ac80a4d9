// A small API that keeps its products in memory. It is slow on purpose, and fails for the name "Crash".
import { validate } from 'formchart/server';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer, json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { product, type Product } from './src/product.ts';

const suppliers = ['Birch & Co', 'Brassworks', 'Northern Oak', 'Norton Glass'].map((name, at) => ({
  id: at + 1,
  name,
}));

const products: Product[] = [
  {
    id: 1,
    name: 'Desk lamp',
    category: 'Lighting',
    price: 49,
    delivery: 'Parcel',
    inStock: true,
    note: 'Bulb sold apart',
  },
  { id: 2, name: 'Floor lamp', category: 'Lighting', price: 129, delivery: 'Freight', featured: true },
  {
    id: 3,
    name: 'Reading chair',
    category: 'Seating',
    price: 420,
    delivery: 'Freight',
    inStock: true,
    supplier: suppliers[2],
  },
  { id: 4, name: 'Stool', category: 'Seating', price: 65.5, delivery: 'Parcel', releasedOn: '2026-03-04' },
  { id: 5, name: 'Wall shelf', category: 'Storage', price: 89, delivery: 'Parcel', inStock: true },
];

async function put(id: number, body: unknown): Promise<[number, unknown]> {
  const isTaken = (name: string) => products.some((other) => other.id !== id && other.name === name);
  const checked = product.rule('name', (name) => (isTaken(name) ? 'Another product has this name.' : undefined));
  const result = await validate(checked, body, { services: { suppliers } });
  await sleep(400);
  if (!result.valid) return [422, result];
  if (result.values.name === 'Crash') return [500, {}];
  const filled = Object.entries(result.values).filter(([, value]) => value !== '' && value !== null);
  return [200, (products[id - 1] = { ...Object.fromEntries(filled), id })];
}

async function answer(request: IncomingMessage): Promise<[number, unknown]> {
  const { pathname, searchParams } = new URL(request.url!, 'http://localhost');
  const [, kind, id] = pathname.split('/');
  const isFound = ({ name }: { name?: string | null }) =>
    name!.toLowerCase().includes((searchParams.get('name') ?? '').toLowerCase());
  const category = searchParams.get('category');
  if (kind === 'suppliers') return [200, suppliers.filter(isFound)];
  if (kind === 'uploads')
    return [200, { file: `${searchParams.get('name')} (${(await buffer(request)).length} bytes)` }];
  if (!id) return [200, products.filter((one) => isFound(one) && (!category || one.category === category))];
  if (!products[+id - 1]) return [404, {}];
  return request.method === 'PUT' ? put(+id, await json(request)) : [200, products[+id - 1]];
}

export async function api(request: IncomingMessage, response: ServerResponse) {
  const [status, body] = await answer(request).catch((): [number, unknown] => [400, {}]);
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}
