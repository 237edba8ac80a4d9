import type { PartialValues } from 'formchart';
import type { design } from './definition.js';

/** A design as a database would hold it. */
export const sample: PartialValues<typeof design> = {
  fields: {
    name: { kind: 'text', label: { en: 'Name', de: 'Name', fr: 'Nom' }, rules: 'required|maxLength:40' },
    arrival: { kind: 'date', label: { en: 'Arrival', de: 'Anreise', fr: 'Arrivée' }, rules: 'required' },
    budget: { kind: 'number', label: { en: 'Budget', de: 'Preisrahmen', fr: 'Budget' }, rules: 'range:50,5000' },
    room: {
      kind: 'choice',
      label: { en: 'Room', de: 'Zimmer', fr: 'Chambre' },
      rules: 'required',
      options: {
        single: { en: 'Single room', de: 'Einzelzimmer', fr: 'Chambre simple' },
        double: { en: 'Double room', de: 'Doppelzimmer', fr: 'Chambre double' },
      },
    },
  },
};
