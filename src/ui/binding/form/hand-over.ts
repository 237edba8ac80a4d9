// One form's way to the action of its <form> or its button. machines/hand-over.ts decides, and this acts.
import { createActor } from 'xstate';
import { handOverChart, type HandOverEvent } from '../../../../machines/hand-over.js';
import type { AnyDefinition, Form, SubmitContext } from '../../../index.js';
import { requireInternals } from '../field/field.js';
import { elementsOf } from '../page/elements.js';
import { windowOf } from '../page/nodes.js';
import type { Shown } from './entries.js';
import { attributeOf, buttonFor, hasAction, refuseToDropFiles, send, type Press, type Submitter } from './send.js';
import { equal } from '../../../core/internal/definition.js';

/** Whether a submit goes to a function, at whose end the framework resets the `<form>`. */
export type RunsFunction = (element: HTMLFormElement, button: Submitter) => boolean;

/** A submit that is with its action. */
export interface Delivery {
  readonly press: Press;
  readonly context: SubmitContext<AnyDefinition>;
  readonly isFunction: boolean;
  readonly values: unknown;
  readonly sent: () => void;
  readonly end: () => void;
  readonly fail: (error: unknown) => void;
}

/** The hand-over of one form. It outlasts a `<form>`, which a framework may connect anew in the middle of a submit. */
export class HandOver {
  /** The latest submit. */
  delivery: Delivery | undefined;
  /** The press that began the submit under way. */
  #press: Press | undefined;
  #enabled: readonly Element[] = [];
  #lastResult: unknown;
  /** The form's `data` as it last was before the answer came. */
  #earlierData: unknown;
  /** That of the submit whose function runs. The function's answer comes in the commit that ends it. */
  #functionSignal: AbortSignal | undefined;
  #isRepeat = false;
  #isEnhanced = false;
  /** The second submit event is being dispatched. */
  isSending = false;
  #actor: ReturnType<HandOver['start']> | undefined;

  constructor(
    private readonly form: Form<AnyDefinition>,
    private readonly shown: Shown,
  ) {}

  private get settings() {
    return requireInternals(this.form).connection.setup.settings;
  }

  private start() {
    const machine = handOverChart.provide({
      guards: {
        hasSendingFlag: () => this.settings.sending !== undefined,
        isSending: () => !!this.settings.sending,
        isRepeat: () => this.#isRepeat,
      },
      actions: {
        send: () => this.#send(),
        cancel: () => this.form.cancelSubmit(),
        end: () => this.delivery!.end(),
        noteFunction: () => (this.#functionSignal = this.delivery!.context.signal),
        forgetFunction: () => queueMicrotask(() => this.is('withFunction') || (this.#functionSignal = undefined)),
        endAsResultSays: () => {
          const { lastResult, data } = this.settings;
          // A router loads the record anew after its action, and so has it as it was stored.
          if (lastResult?.valid && data && !equal(data, this.#earlierData))
            this.delivery!.context.accept(data as never);
          // A new refusal has ended the submit by now. This is one that has stayed, so nothing says that it was taken.
          if (lastResult?.valid === false) this.delivery!.context.reject(lastResult.errors!);
          this.delivery!.end();
        },
      },
    });
    return createActor(machine).start();
  }

  /** Whether the chart is in a state. */
  is(state: 'leaving' | 'withFunction'): boolean {
    return !!this.#actor?.getSnapshot().matches(state);
  }

  /** Whether a function still runs whose submit has been cancelled. */
  get isFunctionCancelled(): boolean {
    return !!this.#functionSignal?.aborted;
  }

  /** Tells the chart of an event. */
  tell(type: HandOverEvent['type']): void {
    this.#actor?.send({ type });
  }

  /** Whether a press would post again what the browser is still waiting for an answer to. */
  private repeats({ button }: Press): boolean {
    const { press, values } = this.delivery ?? {};
    const isPost =
      press && attributeOf(press, 'method') === 'post' && /^(_self)?$/.test(attributeOf(press, 'target') ?? '');
    return (
      this.is('leaving') &&
      !!isPost &&
      values === this.form.get().values &&
      (button?.value || '') === (press.button?.value || '')
    );
  }

  /** Submits the form for a press. A second one shares the submit that is under way, with its intent. */
  press(press: Press): void {
    if (this.repeats(press)) return;
    this.#press ??= press;
    void this.form.submit({ intent: press.button?.value || undefined }).then(() => (this.#press = undefined));
  }

  /** Notes which controls are enabled as a submit begins. */
  noteEnabled(element: HTMLFormElement): void {
    if (!this.form.get().submitting) this.#enabled = elementsOf(element).filter((one) => !one.hasAttribute('disabled'));
  }

  /** Follows a change of the form's options. */
  configured(): void {
    const { lastResult, sending, data } = this.settings;
    if (!lastResult || lastResult === this.#lastResult) this.#earlierData = data;
    this.tell(lastResult && lastResult !== this.#lastResult && !sending ? 'answered' : 'configured');
  }

  /** Says that the submit event which is being sent has gone to SvelteKit, which will tell of its end. */
  takeByEnhance(): Delivery {
    this.#isEnhanced = true;
    return this.delivery!;
  }

  /** The handler of a form that has no `onSubmit`. */
  async deliver(
    element: HTMLFormElement,
    context: SubmitContext<AnyDefinition>,
    runsFunction?: RunsFunction,
  ): Promise<void> {
    const { signal, intent } = context;
    const press = this.#press ?? { element, button: buttonFor(element, intent) };
    if (!hasAction(press)) return;
    const { location } = 'location' in globalThis ? globalThis : windowOf(element);
    let address: string | undefined;
    const isFunction = !!runsFunction?.(press.element, press.button);
    this.#isRepeat = this.repeats(press);
    ({ lastResult: this.#lastResult, data: this.#earlierData } = this.settings);
    await new Promise<void>((end, fail) => {
      const sent = () => (address = location.href);
      const { values } = this.form.get();
      const delivery = (this.delivery = { press, context, isFunction, values, sent, end, fail });
      signal.addEventListener('abort', () => this.delivery === delivery && this.tell('aborted'));
      (this.#actor ??= this.start()).send({ type: 'valid' });
    });
    // A draft is removed if this resolves, even after the form has stopped. A new address tells of a redirect.
    if (location.href === (address ?? location.href)) signal.throwIfAborted();
  }

  #send(): void {
    const { press, isFunction, sent, fail } = this.delivery!;
    this.#isEnhanced = false;
    this.isSending = true;
    try {
      if (!isFunction) refuseToDropFiles(press, this.shown);
      sent();
      const taker = send({ ...press, wasHeard: !!press.wasHeard && !isFunction }, this.shown, this.#enabled);
      this.tell(`taken.by${this.#isEnhanced ? 'Enhance' : isFunction && taker !== 'Nobody' ? 'Function' : taker}`);
    } catch (error) {
      this.tell('failed');
      requireInternals(this.form).connection.report(error);
      fail(error);
    } finally {
      this.isSending = false;
    }
  }
}
