import { boolean, choice, choices, date, defineForm, group, integer, list, min, required, text } from 'formchart';

export const row = group({ article: text(), quantity: integer({ rules: [required(), min(0)] }) });
export const rowList = list(row);

export const count = defineForm('count', {
  title: text({ rules: [required()] }),
  warehouse: choice(['Bristol', 'Glasgow', 'Leeds'], { rules: [required()] }),
  team: choice(['Day shift', 'Night shift', 'Weekend shift'], { rules: [required()] }),
  aisles: choices(['Cold store', 'Dry goods', 'Returns'], { rules: [required()] }),
  day: date({ rules: [required()] }),
  rows: rowList,
  confirmed: boolean({
    label: 'Every shelf was counted',
    rules: [(ticked) => (ticked ? undefined : 'Confirm the count.')],
  }),
});

/** What the scanners have sent. They missed one shelf. */
export const scanned = Array.from({ length: 5000 }, (_, index) => ({
  article: `Article ${index + 1}`,
  quantity: index === 4320 ? null : (index * 37) % 120,
}));
