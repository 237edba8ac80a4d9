import { Injectable } from '@angular/core';
import { boolean, choice, choices, date, defineForm, integer, number, required, text } from 'formchart';

/** What the form's rules and handlers get from `inject()`. */
@Injectable({ providedIn: 'root' })
export class Guests {
  isBarred = (name: string) => name === 'Mallory';
}

const ROOMS = [
  { id: 1, name: 'Single' },
  { id: 2, name: 'Suite' },
];

export const booking = defineForm('booking', {
  name: text({ rules: [required()] }),
  room: choice(ROOMS, { optionKey: ({ id }) => id, optionLabel: ({ name }) => name, rules: [required()] }),
  arrival: date({ rules: [required()] }),
  terms: boolean({ rules: [(agreed) => (agreed ? undefined : 'Accept the terms.')] }),
  stars: integer({ rules: [required()] }),
  extras: choices(['Breakfast', 'Parking']),
  payment: choice(['Card', 'Invoice']),
  deposit: number(),
  locked: boolean(),
})
  .services<{ guests: Guests }>()
  .rule('name', (name, { services }) => (services.guests.isBarred(name) ? 'This guest is barred.' : undefined))
  .readonlyWhen('room', ({ values }) => values.locked)
  .readonlyWhen('arrival', ({ values }) => values.locked)
  .onChanging('terms', ({ values }) => (values.locked ? 'The booking is locked.' : undefined));
