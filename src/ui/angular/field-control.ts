import { Validators, type ControlValueAccessor, type ValidationErrors } from '@angular/forms';
import type { AnyState } from '../binding/index.js';

/**
 * A field as the `NgControl` that component libraries inject. They show errors when a control is invalid and touched, so
 * both hold while the form shows an error: it has already decided when to.
 */
export class FieldControl {
  /** Set by an accessor that injects `NgControl` and so cannot provide itself, as Material's select does. */
  valueAccessor: ControlValueAccessor | null = null;
  /** `null` leaves a component's own `disabled` input alone. */
  readonly disabled = null;
  readonly enabled = true;
  readonly control = this;
  constructor(
    private readonly state: () => AnyState,
    private readonly held: () => unknown,
  ) {}

  get name(): string {
    return this.state().path;
  }
  get value(): unknown {
    return this.held();
  }
  get invalid(): boolean {
    return this.state().error !== undefined;
  }
  get valid(): boolean {
    return this.status === 'VALID';
  }
  get pending(): boolean {
    return this.state().pending;
  }
  get status(): string {
    return this.invalid ? 'INVALID' : this.pending ? 'PENDING' : 'VALID';
  }
  get touched(): boolean {
    return this.state().touched || this.invalid;
  }
  get untouched(): boolean {
    return !this.touched;
  }
  get dirty(): boolean {
    return this.state().dirty;
  }
  get pristine(): boolean {
    return !this.dirty;
  }
  /** The messages of the shown errors, by code. */
  get errors(): ValidationErrors | null {
    const errors = this.state().shownIssues.filter(({ severity }) => severity === 'error');
    return errors.length ? Object.fromEntries(errors.map(({ code, message }) => [code, message])) : null;
  }

  hasError(code: string): boolean {
    return Object.hasOwn(this.errors ?? {}, code);
  }
  getError(code: string): unknown {
    return this.hasError(code) ? this.errors![code] : null;
  }
  hasValidator(validator: unknown): boolean {
    return validator === Validators.required && this.state().required;
  }
  /** Components call this after a change of their own. The form has validated by then. */
  updateValueAndValidity(): void {}
}
