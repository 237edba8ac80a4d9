// Keeps one control and one field in step. Every adapter uses this, so that all behave alike in the browser.
import type { FieldState } from '../../../index.js';
import { PARTIAL_TEXT } from '../../../core/internal/definition.js';
import { reportOn, specOf, type AnyField } from '../field/field.js';
import { partsOf } from '../field/parts.js';
import { sameSelection } from '../field/source.js';
import { boundFormOf, type BoundForm, type Control } from '../form/bound-form.js';
import { hasFocus, isCustom, nameOf, type ControlElement } from '../page/elements.js';
import { isNode } from '../page/nodes.js';
import { afterPress } from '../page/press.js';
import { allOf, listen, observe, type Unbind } from '../page/unbind.js';
import { onScriptWrite } from '../patches/script-writes.js';
import { checkedBeside } from './drivers/choosing.js';
import type { Driver } from './drivers/driver.js';
import { driverFor, typeOf } from './drivers/index.js';
import { hearOwnerOf } from './form-events.js';
import { memoryOf, type Memory, type WriteOn } from './memory.js';

/** A select loses its choice when its options are replaced, and a radio button when rows swap names. */
function whenDisturbed(element: ControlElement, show: () => void): Unbind {
  if (element.localName === 'select') {
    return observe(element, { subtree: true, childList: true, attributeFilter: ['value'] }, show);
  }
  const identity = () => JSON.stringify([nameOf(element), element.getAttribute('value')]);
  let last = identity();
  // React takes the name off and puts it back in the middle of a click, before the field has been told.
  return observe(element, { attributeFilter: ['name', 'value'] }, () => last !== (last = identity()) && show());
}

/** A control that is kept in step, from `start` until `stop`. */
export class BoundControl implements Control {
  readonly #form: BoundForm;
  readonly #driver: Driver;
  readonly #memory: Memory;
  readonly #kind: string;
  readonly #isRadio: boolean;
  readonly #steps: Unbind[] = [];
  #shown: FieldState<unknown>;
  /** What it held when it last showed a field that nobody had edited. */
  #unedited: unknown;
  #isComposing = false;
  #isShowing = false;
  /** There is typing that the field has yet to be told. */
  #isPutOff = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `onNewKind` is called once the field has become one of another kind. */
  constructor(
    readonly element: ControlElement,
    readonly field: AnyField,
    private readonly writeOn: WriteOn,
    private readonly onNewKind: () => void,
  ) {
    this.#form = boundFormOf(field);
    this.#driver = driverFor(element, field);
    this.#memory = memoryOf(element);
    this.#kind = specOf(field).kind;
    this.#isRadio = typeOf(element, field) === 'radio';
    this.#shown = field.get();
    this.#memory.wasVisited ||= hasFocus(element);
  }

  /** With `mayBeEntered`, what was put into the control before, as in a page from a server, goes to the field. */
  start(mayBeEntered: boolean): void {
    const { element, field } = this;
    const memory = this.#memory;
    memory.control = this;
    this.#steps.push(
      field.subscribe((state) => this.#follow(state)).unsubscribe,
      () => (clearTimeout(this.#timer), (memory.control = undefined)),
      this.#form.addControl(this),
      this.#listen(),
      this.#driver.typed ? () => {} : whenDisturbed(element, () => (this.#hearScripts(), this.show())),
      // The last step is the first to be taken back.
      () => this.#isPutOff && this.flush(),
    );
    this.#hearScripts();
    const { held } = (memory.agreed ??= { held: this.#driver.holdsByDefault() });
    if (memory.earlyText !== undefined && element.value === held) element.value = memory.earlyText;
    memory.earlyText = undefined;
    const mayBeRestored = mayBeEntered && (!memory.latest || (!memory.wasVisited && this.#hasChanged()));
    const origin = mayBeRestored ? this.#form.restoration?.originOf(this) : undefined;
    if (origin ? origin === 'person' : mayBeEntered && (this.#hasChanged() || this.#isChosenBeside())) this.#write();
    else this.show();
  }

  readonly stop: Unbind = allOf(this.#steps);

  show(): void {
    this.#isShowing = true;
    try {
      this.#driver.show((this.#shown = this.field.get()));
    } finally {
      this.#isShowing = false;
    }
    this.#noteAgreement();
    if (!this.#shown.edited) this.#unedited = this.#memory.agreed!.held;
  }

  flush(isDeliberate = false): void {
    if (!this.#hasChanged()) return;
    const isBrowsers = () =>
      this.#driver.pickedItself?.(this.#memory.agreed?.held) ||
      (!this.#memory.wasVisited && this.#form.restoration?.originOf(this) === 'form');
    if (!isDeliberate && isBrowsers()) this.#showAll();
    else this.#write();
  }

  check(): void {
    const { element, field } = this;
    // After Back, Chromium gives a custom element its old value to post, which one without this callback never shows.
    if (this.#driver.typed && isCustom(element) && !('formStateRestoreCallback' in element)) {
      Reflect.set(element, 'value', element.value);
    }
    const state = field.get();
    if (state.removed || !state.active || !state.valid || !this.#driver.distorts?.(state)) return;
    reportOn(field, `its ${element.type} control cannot show its value, so what is submitted is not what is shown.`);
  }

  followKind(): void {
    if (this.#steps.length && specOf(this.field).kind !== this.#kind) this.onNewKind();
  }

  content(): string {
    const input = this.element as HTMLInputElement;
    if (specOf(this.field).secret || /^(password|file)$/.test(input.type)) return '';
    const held = this.#isRadio
      ? checkedBeside(input)?.value
      : [input.type === 'checkbox' && input.value, this.#driver.holds()];
    return `${this.field.get().path} ${String(held)}`;
  }

  isEntered(isSent: boolean): boolean {
    const { dirty, edited } = this.field.get();
    return (
      (dirty || this.#isPutOff || (isSent && edited)) &&
      (this.#isRadio || !sameSelection(this.#driver.holds(), this.#unedited))
    );
  }

  #hasChanged(): boolean {
    const { agreed } = this.#memory;
    return this.#steps.length > 0 && !this.#isShowing && !(agreed && sameSelection(this.#driver.holds(), agreed.held));
  }

  /** Whether a person has chosen a radio button that is yet to be connected. Showing the field here would turn it off. */
  #isChosenBeside(): boolean {
    const other = this.#isRadio && !isCustom(this.element) && checkedBeside(this.element as HTMLInputElement);
    return (
      !!other &&
      other !== this.element &&
      !memoryOf(other).latest &&
      !(memoryOf(other).agreed?.held ?? other.defaultChecked)
    );
  }

  #noteAgreement(): void {
    clearTimeout(this.#timer);
    this.#isPutOff = false;
    this.#memory.agreed = { held: this.#driver.holds() };
  }

  /** A radio button has turned its neighbour off by the time that its field refuses it. */
  #showAll(): void {
    for (const control of this.#isRadio ? this.#form.controlsOf(this.field) : [this]) control.show();
  }

  #write(): void {
    this.#noteAgreement();
    if (!this.field.get().readonly) this.#driver.write();
    if (!this.#isComposing) this.#showAll();
  }

  #follow(state: FieldState<unknown>): void {
    if (specOf(this.field).kind !== this.#kind) return this.followKind();
    const hasNewValue = !Object.is(state.value, this.#shown.value);
    if (this.#isComposing || (!hasNewValue && state.text === this.#shown.text)) return;
    // Only an edit replaces typing that has yet to be written. A save's answer or a refresh does not.
    if (this.#isPutOff && !(hasNewValue && state.dirty)) this.#shown = state;
    else this.show();
  }

  #input(event?: Event): void {
    const { writeOn } = this;
    // A browser sends these events too, when it refills a page from its history.
    const isDeliberate = this.#memory.wasVisited || !event?.isTrusted;
    if (!this.#driver.typed || writeOn === 'input' || !isDeliberate) return this.flush(isDeliberate);
    clearTimeout(this.#timer);
    this.#isPutOff = true;
    if (writeOn !== 'blur') this.#timer = setTimeout(() => afterPress(() => this.flush()), writeOn);
  }

  #blur({ relatedTarget }: FocusEvent): void {
    const { element, field } = this;
    if (isNode(relatedTarget) && element.contains(relatedTarget)) return;
    this.#isComposing = false;
    const staysInGroup =
      !this.#driver.typed && this.#form.controlsOf(field).some((one) => one.element === relatedTarget);
    const markTouched = () => {
      if (!this.#steps.length || !element.isConnected || !this.#form.isLeft(field, element)) return;
      // Half a date cannot be put back into a control. A person who leaves that control empty means a blank.
      if (field.get().text === PARTIAL_TEXT && this.#driver.holds() === '') this.#write();
      for (const one of [field, ...partsOf(field)]) one.blur();
    };
    afterPress((wasPressed) => {
      this.flush();
      // A browser also blurs a control that is being removed, in the middle of a framework's own update. And the click
      // that follows a press may close the dialog.
      if (!staysInGroup)
        (wasPressed && element.closest('dialog, [role="dialog"]') ? setTimeout : queueMicrotask)(markTouched);
    });
  }

  #hearScripts(): void {
    const { element } = this;
    const follow = () => this.#hasChanged() && (this.#isPutOff ? this.#input() : this.flush(true));
    // Two microtasks, so that observers go first: the script may have given the control to another field.
    const scriptWrote = () => this.#isShowing || queueMicrotask(() => queueMicrotask(follow));
    const options = element.localName === 'select' ? (element as HTMLSelectElement).options : [];
    for (const one of [element, ...options]) onScriptWrite(one, scriptWrote);
  }

  #listen(): Unbind {
    const { element, field } = this;
    const { typed } = this.#driver;
    return listen(element, {
      input: (event: Event) => this.#input(event),
      // A text control sends this just before its blur.
      change: (event: Event) => (typed ? afterPress(() => this.flush()) : this.#input(event)),
      // The first part of a date changes no value, and so sends no input event.
      keyup: () => typed && this.#hasChanged() && this.#input(),
      focus: () => {
        this.#memory.wasVisited = true;
        hearOwnerOf(element);
      },
      pointerdown: () => (this.#memory.wasVisited = true),
      blur: (event: FocusEvent) => this.#blur(event),
      // A custom element may have its options as children, whose blur does not bubble.
      focusout: (event: FocusEvent) => event.target !== element && this.#blur(event),
      compositionstart: () => (this.#isComposing = true),
      compositionend: () => {
        this.#isComposing = false;
        // The field may have been written meanwhile, and what was composed is the later word.
        if (field.get().text !== element.value) this.#memory.agreed = undefined;
        this.#input();
      },
      keydown(event: KeyboardEvent) {
        // Safari ends the composition first, and tells only by this code.
        const confirms = event.key === 'Enter' && (event.isComposing || event.keyCode === 229);
        if (confirms && element.localName === 'input') event.preventDefault();
      },
    });
  }
}
