import { ChangeDetectionStrategy, Component, ElementRef, inject, signal, viewChild } from '@angular/core';
import { MatButtonModule } from '@angular/material/button';
import { MatCheckboxModule } from '@angular/material/checkbox';
import { MatDatepickerModule } from '@angular/material/datepicker';
import { MatInputModule } from '@angular/material/input';
import { MatRadioModule } from '@angular/material/radio';
import { MatSelectModule } from '@angular/material/select';
import { FcField, FcForm, FcMessage, injectField, injectForm, injectWidget } from 'formchart/angular';
import { booking, Guests } from './definition';
import { Stars } from './stars';

@Component({
  selector: 'app-booking',
  imports: [
    FcField,
    FcForm,
    FcMessage,
    MatButtonModule,
    MatCheckboxModule,
    MatDatepickerModule,
    MatInputModule,
    MatRadioModule,
    MatSelectModule,
    Stars,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './booking.html',
})
export class Booking {
  protected readonly sent = signal('');
  protected readonly inGerman = signal(false);
  protected readonly form = injectForm(booking, () => ({
    services: { guests: inject(Guests) },
    locale: this.inGerman() ? 'de-DE' : 'en-GB',
    labels: this.inGerman() ? { name: 'Gast' } : undefined,
    onSubmit: (output) => this.sent.set(JSON.stringify(output)),
  }));
  protected readonly name = injectField(this.form.field('name'));
  private readonly starsElement = viewChild(Stars, { read: ElementRef });
  protected readonly stars = injectWidget(this.form.field('stars'), { target: this.starsElement });

  /** As a server would give it: the room is a copy of its option. */
  protected load(): void {
    const room = { id: 2, name: 'Suite' };
    this.form.reset({
      name: 'Ada',
      room,
      arrival: '2026-03-01',
      terms: true,
      stars: 2,
      extras: ['Parking'],
      payment: 'Card',
      deposit: 1234.5,
    });
  }
}
