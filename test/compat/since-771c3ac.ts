// Where the second release differs from the first on purpose.
import { partsIn, same, type Part } from '../laws/blueprint.js';
import type { Addition, Correction, Difference, Moment } from './play.js';

export const additions: Addition[] = [
  {
    reason: 'The form has a new flag, canSubmit.',
    covers: ({ at, release }) => at === 'form.canSubmit' && release === undefined,
  },
  {
    reason: 'A field has the labels of its options.',
    covers: ({ at, release }) => /^(fields|removed|results)\..*\.optionLabels$/.test(at) && release === undefined,
  },
];

const took = ({ steps }: Moment, ...names: string[]) => steps.some((step) => names.includes(step.do));

/** The paths of the fields whose text differs. It is empty if anything differs but text, and who was told of it. */
function onlyTexts(differences: Difference[]): string[] {
  const paths = differences
    .filter(({ at }) => !/^subscribers/.test(at))
    .map(({ at }) => /^fields\.(.*)\.text$/.exec(at)?.[1]);
  return paths.includes(undefined) ? [] : (paths as string[]);
}

const someAndAll = (paths: string[], test: (path: string) => boolean) => paths.length > 0 && paths.every(test);
const digitsOf = (text: string) => text.replace(/\D/g, '');
const count = (calls, kind: string) => calls.filter((call) => call.kind === kind).length;
const isUnavailable = (field) => !!field?.issues.some(({ code }) => code === 'unavailable');
const isMistyped = (field) => !!field?.issues.some(({ code }) => code === 'type');
const hasAnswer = (field) => !!field?.issues.some(({ source }) => source === 'async');
const isCancelled = ({ type, result }) => type === 'submitted' && result.status === 'cancelled';

/** Whether values have a row in a list with a key that lacks some of its other fields. */
function hasPartialRow(part: Part, value): boolean {
  if (typeof value !== 'object' || !value) return false;
  const lacks = (row) => Object.keys(part.item!.fields!).some((name) => name !== 'id' && row?.[name] === undefined);
  if (part.keyed && Object.values(value).some(lacks)) return true;
  return Object.entries(value).some(([name, inner]) => hasPartialRow(part.item ?? partsIn(part)[name]!, inner));
}

/** The ids of the rows in a step that have rows in them. */
const idsWithRows = (value): unknown[] =>
  typeof value === 'object' && value
    ? [
        ...(value.id != null && JSON.stringify(value).includes('[') ? [value.id] : []),
        ...Object.values(value).flatMap(idsWithRows),
      ]
    : [];

/** Whether a step is news of a row with rows in it that a person has added too. */
const meetsAddedRow = ({ do: name, args }, at: number, steps) =>
  name === 'refresh' &&
  idsWithRows(args).some((id) =>
    steps.slice(0, at).some((step) => /insert|push|set|update/.test(step.do) && idsWithRows(step.args).includes(id)),
  );

export const corrections: Correction[] = [
  {
    reason: 'News about other fields does not cancel a submit that waits for its checks.',
    explains: ({ steps, previous, release, workingTree }) =>
      steps.at(-1)?.do === 'refresh' &&
      previous.chart.submit === 'waiting' &&
      release.notifications.some(isCancelled) &&
      !workingTree.notifications.some(isCancelled),
  },
  {
    reason: 'What a server accepted starts no further save, or an autosave might never end.',
    explains: ({ run, release, workingTree }) =>
      !!run.start.autosave &&
      run.steps.some((step) => step.do === 'accept') &&
      count(release.handlers, 'save') > count(workingTree.handlers, 'save'),
  },
  {
    reason: 'What a save accepts leaves the text that is being typed.',
    explains: (moment, differences) =>
      took(moment, 'accept') &&
      someAndAll(onlyTexts(differences), (path) =>
        moment.run.steps.some((step) => step.do === 'input' && step.args![0] === moment.workingTree.fields[path].text),
      ),
  },
  {
    reason: 'News does not overwrite a field that was sent and then changed back to its old value.',
    explains: ({ steps, previous, release, workingTree }) =>
      steps.at(-1)?.do === 'refresh' &&
      previous.chart.submit === 'submitting' &&
      Object.entries(previous.fields).some(
        ([path, { edited, dirty, value }]) =>
          edited && !dirty && !same(release.fields[path]?.value, value) && same(workingTree.fields[path]?.value, value),
      ),
  },
  {
    reason: 'News that only repeats the rows that were sent leaves what was done to those rows since.',
    explains: ({ steps, previous }, differences) =>
      steps.at(-1)?.do === 'refresh' &&
      previous.chart.submit === 'submitting' &&
      differences.some(({ at }) => /^form\.conflicts|\.keys\b/.test(at)),
  },
  {
    reason: 'The equal rows inside a row that both a person and the news have added are the same rows.',
    explains: ({ run: { steps } }, differences) =>
      meetsAddedRow(steps.at(-1) ?? {}, steps.length - 1, steps) ||
      (steps.some(meetsAddedRow) &&
        differences.every(({ at }) => /^form\.can(Undo|Redo)|\.keys\b|^subscribers/.test(at))),
  },
  {
    reason: 'A list with unreadable text is dirty, so its new and moved rows are not hidden under a clean parent.',
    explains: ({ run, release, workingTree }, differences) =>
      run.steps.some((step) => step.do === 'input') &&
      someAndAll(
        differences
          .filter(({ at }) => !/^subscribers/.test(at))
          .map(({ at }) => /^fields\.(.*)\.dirty$/.exec(at)?.[1] ?? ''),
        (path) => /(^|\.)\d/.test(path) && workingTree.fields[path].dirty && !release.fields[path].dirty,
      ),
  },
  {
    reason: 'Rows that a server accepts with only some of their fields are not matched to blank rows.',
    explains: ({ run, steps }, differences) =>
      steps.some(
        ({ do: name, args }) => name === 'accept' && hasPartialRow({ kind: 'group', ...run.blueprint }, args![1]),
      ) && differences.some(({ at }) => /^form\.committed|\.keys\b/.test(at)),
  },
  {
    reason: 'A format does not round a typed number, on blur or in another locale.',
    explains: ({ steps, release, workingTree }, differences) =>
      /^(blur|configure)$/.test(`${steps.at(-1)?.do}`) &&
      someAndAll(onlyTexts(differences), (path) => {
        const { text, value } = workingTree.fields[path];
        return digitsOf(text) === digitsOf(`${value}`) && digitsOf(release.fields[path].text) !== digitsOf(text);
      }),
  },

  {
    reason: 'A check stays unavailable while a sync error stops it from being tried again.',
    explains: (moment) =>
      took(moment, 'submit', 'validate', 'endEdit', 'blur') &&
      Object.keys(moment.workingTree.fields).some(
        (path) =>
          isUnavailable(moment.previous.fields[path]) &&
          isUnavailable(moment.workingTree.fields[path]) &&
          !isUnavailable(moment.release.fields[path]) &&
          !moment.release.fields[path]?.pending,
      ),
  },
  {
    reason: 'Redo drops the answer again that only undo had brought back.',
    explains: (moment) =>
      took(moment, 'redo') &&
      moment.run.steps.some((step) => /^(reset|cancelEdit)$/.test(step.do)) &&
      Object.keys(moment.release.fields).some(
        (path) => hasAnswer(moment.release.fields[path]) && !hasAnswer(moment.workingTree.fields[path]),
      ),
  },
  {
    reason: 'Undo and redo bring back the answer of a check that a sync error was holding up, and do not ask again.',
    explains: (moment) =>
      took(moment, 'undo', 'redo') &&
      Object.entries(moment.workingTree.fields).some(([path, { pending }]) => {
        const before = moment.previous.fields[path];
        return !pending && moment.release.fields[path]?.pending && before && !before.valid && !before.pending;
      }),
  },
  {
    reason: 'Cancel takes back the answer of a check that was waiting for a sync error to go.',
    explains: (moment) =>
      took(moment, 'cancelEdit') &&
      Object.entries(moment.workingTree.fields).some(
        ([path, field]) =>
          hasAnswer(moment.release.fields[path]) && !hasAnswer(field) && !field.valid && !field.pending,
      ),
  },
  {
    reason: 'Unreadable text does not come back into a field that is locked, where nobody could mend it.',
    explains: (moment) =>
      took(moment, 'cancelEdit', 'undo', 'redo') &&
      Object.values(moment.release.fields).some(
        ({ readonly, issues }) => readonly && issues.some(({ source }) => source === 'input'),
      ),
  },
  {
    reason: 'A value of the wrong type that news gave a computed field does not come back as its error.',
    explains: (moment) =>
      took(moment, 'cancelEdit', 'undo', 'redo') &&
      Object.entries(moment.release.fields).some(
        ([path, field]) => field.readonly && isMistyped(field) && !isMistyped(moment.workingTree.fields[path]),
      ),
  },
  {
    reason: 'A server error for a path with brackets lands on its field, and not on the whole form.',
    explains: ({ steps }) =>
      steps.some(
        ({ do: name, args }) =>
          /^(setErrors|reject)$/.test(name) && Object.keys(args!.at(-1)!).some((path) => path.includes('[')),
      ),
  },
];
