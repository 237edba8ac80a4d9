// All that a page has of one form: its <form>, its controls and its widgets, and what is done to them all at once.
import { createAtom } from '@xstate/store';
import { listenToForm, type Connection } from '../../../core/internal/connector.js';
import { oncePer, isWithin } from '../../../core/internal/definition.js';
import { requireInternals, type AnyField } from '../field/field.js';
import type { Readable } from '../field/source.js';
import { focusConnector, focusInvalid } from '../focus/focus.js';
import type { BringIntoView, WidgetTarget } from '../focus/targets.js';
import type { ControlElement } from '../page/elements.js';
import { focusedIn, windowOf } from '../page/nodes.js';
import { allOf, listen, type Unbind } from '../page/unbind.js';
import type { HandOver } from './hand-over.js';
import { Restoration, type Restorable } from './restoration.js';

/** A connected control, as its form knows it. */
export interface Control extends Restorable {
  readonly element: ControlElement;
  readonly field: AnyField;
  /** Writes what the control holds, if the field has not been told. */
  flush(): void;
  /** Makes the control show the field, whatever it holds. */
  show(): void;
  /** Reports it if the control cannot show the field's value. */
  check(): void;
  /** Connects the control anew if its field has become one of another kind. */
  followKind(): void;
}

/** A connected `<form>`. */
export interface Root {
  readonly element: HTMLFormElement;
  readonly focusInvalid?: boolean | undefined;
  readonly bringIntoView?: BringIntoView | undefined;
}

/** What a page has had for a field. */
interface History {
  readonly controls: Set<Control>;
  type?: string;
  hadWidget?: boolean;
  /** The values that a `choices` field has had, by their keys in any order. */
  orders?: Map<string, unknown>;
}

/** The page's side of one form. */
export class BoundForm {
  readonly controls = new Set<Control>();
  readonly widgets = new Set<WidgetTarget>();
  root: Root | undefined;
  /** It is there from the first `<form>` on. */
  handOver: HandOver | undefined;
  /** The latest reset event of the `<form>`. */
  resetEvent: Event | undefined;
  /** Ends the wait for a field to focus, once the focus is wanted elsewhere. */
  stopFocusing: (() => void) | undefined;
  restoration: Restoration | undefined;
  readonly historyOf = oncePer((_field: object): History => ({ controls: new Set() }));
  /** A number that grows when targets arrive after a submit. A summary's links may have rendered before them. */
  readonly targetChanges = createAtom(0);
  #areTargetsDue = false;
  /** The element that had the focus when a reset took back what was in it. */
  #emptied: Element | null | undefined;
  #page: Window | undefined;
  /** What listens for as long as there is anything on the page. */
  readonly #watching: Unbind[] = [];

  constructor(readonly connection: Connection) {}

  controlsOf(field: object): Control[] {
    return [...this.historyOf(field).controls];
  }

  /** Writes what controls hold and have not told: typing that was put off, and what a browser filled in silently. */
  flush(): void {
    for (const control of [...this.controls]) control.flush();
  }

  /** Whether a person means to leave a field as its element loses the focus. They do not if it closes, or was just reset. */
  isLeft(field: AnyField, element: Element | undefined): boolean {
    const wasEmptied = !!element && this.#emptied === element && !field.get().edited;
    if (this.#emptied === element) this.#emptied = undefined;
    return !wasEmptied && !element?.closest('dialog:not([open])');
  }

  /** Calls a listener after each `redefine`, which need not change the state of any field. */
  onRedefine(listener: () => void): Unbind {
    const { connection } = this;
    let last = connection.context.definition;
    const subscription = connection.actor.subscribe(
      () => last !== (last = connection.context.definition) && listener(),
    );
    return () => subscription.unsubscribe();
  }

  addControl(control: Control): Unbind {
    const history = this.historyOf(control.field);
    history.type = control.element.type ?? 'text';
    for (const all of [this.controls, history.controls]) all.add(control);
    return this.#add(control.element, () => {
      this.restoration?.note(control);
      for (const all of [this.controls, history.controls]) all.delete(control);
    });
  }

  addWidget(widget: WidgetTarget, element: Element | undefined): Unbind {
    this.historyOf(widget.field).hadWidget = true;
    this.widgets.add(widget);
    return this.#add(element, () => this.widgets.delete(widget));
  }

  addRoot(root: Root): Unbind {
    this.root = root;
    return this.#add(root.element, () => this.root === root && (this.root = undefined));
  }

  #add(element: Element | undefined, remove: () => void): Unbind {
    if (!this.#watching.length) this.#watchForm();
    if (element && !this.#page) this.#watchPage(windowOf(element));
    if (this.connection.context.submitCount) this.#noteTargets();
    return () => {
      remove();
      // A framework may take a ref back and give it again in the middle of a submit.
      queueMicrotask(() => this.root || this.controls.size || this.widgets.size || allOf(this.#watching)());
    };
  }

  #noteTargets(): void {
    if (this.#areTargetsDue) return;
    this.#areTargetsDue = true;
    queueMicrotask(() => {
      this.#areTargetsDue = false;
      this.targetChanges.set((count) => count + 1);
    });
  }

  #watchForm(): void {
    const { connection } = this;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const latestSubmit = () => `${connection.context.submitCount} ${connection.context.submitStatus}`;
    let last = latestSubmit();
    this.#watching.push(
      () => clearTimeout(timer),
      this.onRedefine(() => [...this.controls].forEach((control) => control.followKind())),
      listenToForm(connection, 'submitted', () => {
        // A save is told as `submitted` too, and an autosave must not take the focus.
        if (last === (last = latestSubmit())) return;
        clearTimeout(timer);
        // Without a `<form>`, as in React Native, only widgets ask for the focus.
        const mayFocus = this.root ? this.root.focusInvalid !== false : this.widgets.size > 0;
        // A framework renders first, so that the control is enabled and its message is read out with it.
        if (mayFocus && last.endsWith('invalid')) timer = setTimeout(() => focusInvalid(this));
      }),
      connection.onCall((call, scope) => {
        if (call === 'configure') this.handOver?.configured();
        else if (call === 'submit') this.#beforeSubmit();
        else if (call !== 'save') this.#takeBack(scope.id);
        if (call === 'reset' && !scope.parent) last = '0 idle';
      }),
    );
  }

  #beforeSubmit(): void {
    this.flush();
    for (const control of [...this.controls]) control.check();
    if (this.root) this.handOver?.noteEnabled(this.root.element);
  }

  /** Typing that was put off is taken back with the rest. */
  #takeBack(scope: string): void {
    const isInScope = ({ field }: { field: object }) => isWithin(requireInternals(field).place.id, scope);
    const controls = [...this.controls].filter(isInScope);
    const focused = this.#page && focusedIn(this.#page.document);
    if (!scope || controls.some(({ element }) => element === focused) || [...this.widgets].some(isInScope))
      this.#emptied = focused;
    for (const control of controls) control.show();
  }

  #watchPage(page: Window): void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    this.#page = page;
    this.restoration ??= new Restoration(page, this.connection.setup.definition.name);
    this.#watching.push(
      () => (clearTimeout(timer), (this.#page = undefined)),
      listen(page, {
        pageshow: () => {
          this.handOver?.tell('pageStayed');
          // A browser refills the controls of a page from its history at about this time, and may send no events.
          timer = setTimeout(() => this.flush());
        },
        pagehide: () => this.restoration!.remember(this.controls, !!this.handOver?.is('leaving')),
      }),
    );
  }
}

const formOf = /* @__PURE__ */ oncePer((connection: Connection) => new BoundForm(connection));

/** The page's side of the form that a connector belongs to. */
export const boundFormOf = (connector: object): BoundForm => formOf(requireInternals(connector).connection);

/** Focuses a field's control or widget, or the first one inside it, also if that is about to be rendered. */
export const focusField = (field: Readable<object>): void => focusConnector(boundFormOf(field), field);
