import { boolean, choice, date, defineForm, required, text } from 'formchart';

export const table = defineForm('table', {
  name: text({ rules: [required()] }),
  guests: choice([2, 4, 6], { optionLabel: (count) => `${count} guests`, rules: [required()] }),
  restaurant: choice(['Harbour', 'Market Hall', 'Old Town'], { rules: [required()] }),
  day: date({ rules: [required()] }),
  deposit: boolean({
    label: 'I will pay the deposit',
    rules: [(ticked) => (ticked ? undefined : 'Agree to the deposit.')],
  }),
});
