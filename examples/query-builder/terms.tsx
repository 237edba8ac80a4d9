import type { Group, List } from 'formchart';
import { useField, useFormContext, useFormState } from 'formchart/react';
import { createContext, useContext, useId, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { find } from '../shared/dom.js';
import { Condition, Select } from './controls.js';
import { query } from './definition.js';
import { destination, move, numberOf, type Direction, type Position } from './moves.js';

type Terms = List<typeof query.fields.terms>;

/** Says what has just happened, for those who cannot see it. */
export const Announce = createContext<(message: string) => void>(() => {});

const MOVES = {
  up: { symbol: '↑', words: 'up' },
  down: { symbol: '↓', words: 'down' },
  out: { symbol: '←', words: 'out of its group' },
  in: { symbol: '→', words: 'into the group next to it' },
} as const;

/** Focuses the first match in a term, or in the whole query. */
const focusIn = (position: Position, selector: string) =>
  find(selector, find(`[data-position="${numberOf(position)}"]`)).focus();

function MoveButton(props: { terms: Terms; position: Position; name: string; direction: Direction }) {
  const { terms, position, name, direction } = props;
  const form = useFormContext(query);
  const announce = useContext(Announce);
  const to = useFormState(terms, ({ value }) => destination(value, position, direction));
  const { symbol, words } = MOVES[direction];
  function press() {
    if (!to) return;
    flushSync(() => move(form, position, to));
    focusIn(to, `[data-direction="${direction}"]`);
    announce(`Moved ${name} to ${numberOf(to)}.`);
  }
  const label = `Move ${name} ${words}`;
  return (
    <button
      type="button"
      className="quiet"
      data-direction={direction}
      aria-label={label}
      aria-disabled={!to}
      title={label}
      onClick={press}
    >
      {symbol}
    </button>
  );
}

function Term({ terms, rowKey, position }: { terms: Terms; rowKey: string; position: Position }) {
  const row = terms.byKey(rowKey);
  const announce = useContext(Announce);
  const { value: type } = useField(row.field('type'));
  const name = `${type} ${numberOf(position)}`;
  function remove() {
    flushSync(() => terms.remove(position.at(-1)!));
    focusIn(position.slice(0, -1), ':scope > .add button');
    announce(`Removed ${name}.`);
  }
  const tools = (
    <div className="tools">
      {(Object.keys(MOVES) as Direction[]).map((direction) => (
        <MoveButton key={direction} {...{ terms, position, name, direction }} />
      ))}
      <button type="button" className="quiet" aria-label={`Remove ${name}`} title={`Remove ${name}`} onClick={remove}>
        ×
      </button>
    </div>
  );
  return (
    <div role="group" aria-label={name} className={`term is-${type}`} data-position={numberOf(position)}>
      {type === 'group' ? (
        <TermGroup fields={row.field('group')} position={position} tools={tools} />
      ) : (
        <div className="line">
          <span className="position">{numberOf(position)}</span>
          <Condition fields={row.field('condition')} />
          {tools}
        </div>
      )}
    </div>
  );
}

/** The whole query, or a group at any depth in it. */
export function TermGroup(props: {
  fields: Pick<Group<typeof query>, 'field'>;
  position: Position;
  tools?: ReactNode;
}) {
  const { fields, position, tools } = props;
  const terms = fields.field('terms');
  const keys = useFormState(terms, (state) => state.keys);
  const error = useFormState(terms, (state) => state.issues[0]?.message);
  const errorId = useId();
  const target = position.length ? `group ${numberOf(position)}` : 'the query';
  function add(term: Parameters<Terms['push']>[0]) {
    flushSync(() => terms.push(term));
    focusIn([...position, keys.length], 'select');
  }
  return (
    <>
      <div className="line">
        {position.length > 0 && <span className="position">{numberOf(position)}</span>}
        <div className="join">
          <span aria-hidden>Match</span>
          <Select field={fields.field('join')} />
        </div>
        {tools}
      </div>
      <div className="terms">
        {keys.map((key, index) => (
          <Term key={key} terms={terms} rowKey={key} position={[...position, index]} />
        ))}
        <p className="error" id={errorId}>
          {error}
        </p>
      </div>
      <div className="row add">
        <button
          type="button"
          className="quiet"
          aria-label={`Add condition to ${target}`}
          aria-describedby={errorId}
          onClick={() => add({ type: 'condition' })}
        >
          Add condition
        </button>
        <button
          type="button"
          className="quiet"
          aria-label={`Add group to ${target}`}
          onClick={() => add({ type: 'group', group: { join: 'or', terms: [{ type: 'condition' }] } })}
        >
          Add group
        </button>
      </div>
    </>
  );
}
