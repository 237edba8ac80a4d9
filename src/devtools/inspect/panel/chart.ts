// The statechart. A region's states stand in a row; arrows to the right arch above it, and those to the left below.
import type { AnyStateMachine } from 'xstate';
import type { FormStateValue } from '../../../index.js';
import { isWithin } from '../../../core/internal/definition.js';
import { regionsOf, triggersOf, type Region, type State } from '../chart/graph.js';
import { statesOf } from '../format/show.js';
import { html, svg } from './dom.js';

const [HEIGHT, MIDDLE, GAP, LETTER] = [124, 60, 16, 6.7];

interface Box {
  readonly state: State;
  readonly x: number;
  readonly width: number;
  /** Half of its height. */
  readonly reach: number;
}

/** Lays states out from `left` on, and gives where they end. */
function place(states: readonly State[], left: number, boxes: Box[]): number {
  let x = left;
  for (const state of states) {
    const inner: Box[] = [];
    const label = state.name.length * LETTER + 16;
    const width = state.states.length ? place(state.states, x + label + 6, inner) + 8 - x : label;
    boxes.push({ state, x, width, reach: inner.length ? 33 : 12 }, ...inner);
    x += width + GAP;
  }
  return x - GAP;
}

function arch(from: Box, to: Box): string {
  const side = to.x > from.x ? -1 : 1;
  const distance = Math.abs(to.x + to.width / 2 - from.x - from.width / 2);
  // The further an arrow goes, the nearer to the middle it ends, so that those of one state do not cross.
  const inset = (box: Box) => Math.min(box.width / 2 - 3, 6 + distance / 14);
  const [left, right] = side < 0 ? [from, to] : [to, from];
  const ends = [left.x + left.width - inset(left), right.x + inset(right)];
  const [x1, x2] = side < 0 ? ends : ends.reverse();
  const [y1, y2] = [MIDDLE + side * from.reach, MIDDLE + side * (to.reach + 1)];
  const peak =
    MIDDLE + side * (Math.max(from.reach, to.reach) + Math.min(from.reach + to.reach > 24 ? 18 : 58, 7 + distance / 6));
  return `M${x1} ${y1} C${x1} ${peak} ${x2} ${peak} ${x2} ${y2}`;
}

function drawRegion(region: Region) {
  const boxes: Box[] = [];
  const width = place(region.states, 14, boxes) + 4;
  const boxOf = (id: string) => boxes.find(({ state }) => state.id === id);
  const states = boxes.map(({ state, x, width, reach }) => {
    const isLeaf = !state.states.length;
    const label = { x: isLeaf ? x + width / 2 : x + 7, y: MIDDLE + 4, 'text-anchor': isLeaf ? 'middle' : 'start' };
    return svg(
      'g',
      { class: isLeaf ? 'state' : 'state outer', 'data-state': state.id },
      svg('rect', { x, y: MIDDLE - reach, width, height: 2 * reach, rx: isLeaf ? 7 : 10 }),
      svg('text', label, state.name),
      state.initial && svg('path', { class: 'start', d: `M${x - 7} ${MIDDLE - 3.5} l6 3.5 l-6 3.5z` }),
    );
  });
  const arrows = region.arrows.flatMap((arrow) => {
    const [from, to] = [boxOf(arrow.from), boxOf(arrow.to)];
    if (!from || !to) return [];
    const title = svg('title', {}, triggersOf(arrow).join('\n'));
    return { arrow, element: svg('path', { class: 'arrow', d: arch(from, to) }, title) };
  });
  const picture = svg('svg', { viewBox: `0 0 ${width} ${HEIGHT}`, role: 'img' }, ...states);
  picture.append(...arrows.map(({ element }) => element));
  picture.style.maxWidth = `${width * 1.1}px`;
  const element = html('div', { class: 'region' }, html('div', { class: 'label' }, region.name), picture);
  element.style.flex = `${width} 1 ${width * 0.85}px`;

  function light(now: string, before: string): void {
    picture.setAttribute('aria-label', `${region.name} is ${now}`);
    const [to, from] = [now, before].map((state) => `${region.id}.${state}`) as [string, string];
    for (const state of states) state.classList.toggle('active', isWithin(to, state.dataset.state!));
    for (const { arrow, element } of arrows) {
      const taken = isWithin(from, arrow.from) && isWithin(to, arrow.to) && !isWithin(to, arrow.from);
      element.classList.toggle('taken', taken);
    }
  }
  return { element, light, name: region.name };
}

function arrowheads(): SVGElement {
  const size = { viewBox: '0 0 8 8', refX: 7, refY: 4, markerWidth: 7, markerHeight: 7, markerUnits: 'userSpaceOnUse' };
  const head = (id: string) => svg('marker', { id, orient: 'auto', ...size }, svg('path', { d: 'M0 0 L8 4 L0 8z' }));
  return svg('svg', { class: 'heads', 'aria-hidden': true }, head('head'), head('lit-head'));
}

/** The chart of a machine. `show` lights the active states, and the arrows from those before. */
export function chartView(machine: AnyStateMachine) {
  const regions = regionsOf(machine).map(drawRegion);
  return {
    element: html('div', { class: 'chart' }, arrowheads(), ...regions.map(({ element }) => element)),
    show(now: FormStateValue, before: FormStateValue): void {
      for (const { name, light } of regions) light(statesOf(now)[name]!, statesOf(before)[name]!);
    },
  };
}
