// What a form keeps on the heap.
import { equal } from 'node:assert/strict';
import { formchart } from './libraries/formchart.js';
import { pathsOf, Probe, valuesOf } from './scenario.js';

async function heap(): Promise<number> {
  await new Promise((resolve) => setTimeout(resolve));
  gc!();
  gc!();
  return process.memoryUsage().heapUsed;
}

function open(fields: number) {
  const scenario = { layout: 'rows', fields } as const;
  const probe = new Probe();
  return { form: formchart(scenario, valuesOf(scenario), probe), paths: pathsOf(scenario), probe };
}

async function bytesPerField(fields: number): Promise<number> {
  const before = await heap();
  const forms = Array.from({ length: 30_000 / fields }, () => open(fields).form);
  return ((await heap()) - before) / forms.length / fields;
}

/** Bytes for each field at two sizes, and the growth of the heap over a million keystrokes. */
export async function measureMemory(): Promise<Record<string, number>> {
  open(1000);
  const figures = { 1000: await bytesPerField(1000), 10_000: await bytesPerField(10_000) };
  const { form, paths, probe } = open(1000);
  const typists = paths.map(form.typist);
  let typed = 0;
  function type(count: number) {
    // Ten keys in each field, so that history fills and drops its oldest steps.
    for (const end = typed + count; typed < end; typed++) typists[Math.floor(typed / 10) % 1000]!(`typed ${typed}`);
  }
  type(20_000);
  const [before, rules] = [await heap(), probe.rules];
  type(1_000_000);
  const growth = (await heap()) - before;
  type(1);
  equal(probe.rules - rules, 1_000_001);
  return { ...figures, growth };
}
