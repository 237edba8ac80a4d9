import { choice, defineForm, required } from 'formchart';

/** Where the options come from. One list is at hand, and the other has to be fetched. */
export interface FieldGuide {
  readonly animalsOf: (habitat: string) => readonly string[];
  readonly kindsOf: (animal: string, signal: AbortSignal) => Promise<readonly string[]>;
}

/** Three lists, of which each depends on the one before. */
export const sighting = defineForm('sighting', {
  habitat: choice(['Forest', 'Ocean', 'Polar'], { label: 'Habitat', rules: [required()] }),
  animal: choice([] as string[], { label: 'Animal', rules: [required()] }),
  kind: choice([] as string[], { label: 'Kind', rules: [required()] }),
})
  .services<{ guide: FieldGuide }>()
  .options('animal', ({ values: { habitat }, services }) => (habitat ? services.guide.animalsOf(habitat) : []))
  .options('kind', ({ values: { animal }, services, signal }) =>
    animal ? services.guide.kindsOf(animal, signal) : [],
  );
