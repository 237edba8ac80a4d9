import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';

/** A component with an input and an output, and no ControlValueAccessor. */
@Component({
  selector: 'app-stars',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (count of [1, 2, 3]; track count) {
      <button type="button" [attr.aria-pressed]="count === value()" (click)="rated.emit(count)">
        {{ count }} stars
      </button>
    }
  `,
})
export class Stars {
  readonly value = input.required<number | null>();
  readonly rated = output<number>();
}
