import type { AnyStateMachine } from 'xstate';
import { formMachine, type AnyDefinition } from '../../../index.js';
import { regionsOf, triggersOf, type Arrow, type State } from './graph.js';

const nodeOf = (id: string): string => id.replaceAll('.', '_');

function draw({ id, name, states }: State, arrows: readonly Arrow[]): string[] {
  const head = `state "${name}" as ${nodeOf(id)}`;
  if (!states.length) return [head];
  const start = states.find(({ initial }) => initial)!;
  const label = (arrow: Arrow) => triggersOf(arrow).join('<br>');
  // What leaves every state of a region for its first is drawn once, on the arrow that starts it.
  const restarts = arrows.filter(({ from, to }) => from === id && to === start.id).map(label);
  const between = arrows.filter(({ from }) => states.some((state) => state.id === from));
  const body = [
    'direction LR',
    ...states.flatMap((state) => draw(state, arrows)),
    [`[*] --> ${nodeOf(start.id)}`, ...restarts].join(': '),
    ...between.map((arrow) => `${nodeOf(arrow.from)} --> ${nodeOf(arrow.to)}: ${label(arrow)}`),
  ];
  return [`${head} {`, ...body.map((line) => `  ${line}`), '}'];
}

/** A form's statechart as a Mermaid state diagram, read from its machine. Each box is one of the parallel regions. */
export function toMermaid(definition: AnyDefinition): string {
  const regions = regionsOf(formMachine(definition) as AnyStateMachine);
  const body = ['direction LR', ...regions.flatMap((region) => draw(region, region.arrows))];
  return ['stateDiagram-v2', ...body.map((line) => `  ${line}`)].join('\n');
}
