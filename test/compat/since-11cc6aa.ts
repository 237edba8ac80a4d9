// Where the working tree differs from the second release on purpose.
import { same } from '../laws/blueprint.js';
import type { Addition, Correction } from './play.js';

const isNew =
  (pattern: RegExp): Addition['covers'] =>
  ({ at, release }) =>
    pattern.test(at) && release === undefined;

const hasNewExample = ({ blueprint, steps }) =>
  JSON.stringify(blueprint).includes('"kind":"integer"') &&
  steps.some((step) => step.do === 'input' && /[^\d]/.test(step.args[0]));

export const additions: Addition[] = [
  { reason: 'The form has a submitStatus.', covers: isNew(/^form\.submitStatus$/) },
  {
    reason: 'A row has its index, a list its editingKeys, and a field its conflict.',
    covers: isNew(/^(fields|removed|results)\..*\.(index|editingKeys|conflict)$/),
  },
  {
    reason: 'Listeners hear when one of those changes.',
    covers({ at }, { release, workingTree, workingTreeBefore }) {
      const added = (field) => JSON.stringify([field?.index, field?.editingKeys, field?.conflict]);
      const changed = Object.keys(workingTree.fields)
        .filter((path) => added(workingTree.fields[path]) !== added(workingTreeBefore.fields[path]))
        .map((path) => `'${path}'`);
      if (workingTree.form.submitStatus !== workingTreeBefore.form.submitStatus) changed.push('the form');
      const others = ({ subscribers }) => `${subscribers.filter((one) => !changed.includes(one))}`;
      return at.startsWith('subscribers') && others(release) === others(workingTree);
    },
  },
  {
    reason: 'An error says what was loaded, and which path a server named.',
    covers: isNew(/\.params\.(received|path)$/),
  },
  {
    reason: 'The release takes such a message in a newer trace for a difference.',
    covers: ({ at }, { run }) => at.startsWith('workingTreeTrace') && hasNewExample(run),
  },
  {
    reason: 'Checks that start together may start, and so answer, in another order.',
    covers({ at }, { release, workingTree }) {
      const told = ({ notifications }) => notifications.map((one) => JSON.stringify(one)).sort();
      return (
        at.startsWith('notifications') &&
        workingTree.notifications.every(({ type }) => type === 'errorsChanged') &&
        same(told(release), told(workingTree))
      );
    },
  },
  {
    reason: 'A refusal with no errors is reported.',
    covers: ({ at, workingTree }) => at === 'onError' && /reject\(\) was given no errors/.test(`${workingTree}`),
  },
  {
    reason: 'The example in a message is one that the field accepts.',
    covers({ at, release, workingTree }) {
      const wording = (message) => `${message}`.split('such as')[0];
      return /\.(message|error)$/.test(at) && wording(release) === wording(workingTree);
    },
  },
  {
    reason: 'A whole number is not told how to write its decimal mark, with an example that it would refuse.',
    covers: ({ release, workingTree }) =>
      /as its decimal mark/.test(`${release}`) && /whole number/.test(`${workingTree}`),
  },
];

/** Whether there is a list in a value of which two rows share an id, or one of several has none. */
function hasUnsureRows(value): boolean {
  if (typeof value !== 'object' || !value) return false;
  const ids =
    Array.isArray(value) && value.some((row) => row?.constructor === Object) ? value.map((row) => row?.id) : [];
  const isUnsure = ids.length > 1 && (new Set(ids).size < ids.length || ids.some((id) => id == null));
  return isUnsure || Object.values(value).some(hasUnsureRows);
}

const hasIssue = (field, code: string) => !!field?.issues.some((issue) => issue.code === code);
const hasNotSucceeded = ({ type, result }) => type === 'submitted' && result.status !== 'succeeded';

export const corrections: Correction[] = [
  {
    reason: 'A read-only choice keeps a value that its options have lost.',
    explains: ({ release, workingTree }) =>
      Object.entries(workingTree.fields).some(
        ([path, field]) =>
          field.readonly && hasIssue(field, 'option') && !same(field.value, release.fields[path]?.value),
      ),
  },
  {
    reason: 'A submit, another locale or another definition reads the text that can be read by now.',
    explains: ({ steps, release, workingTree }) =>
      steps.some((step) => /^(submit|configure|redefine)$/.test(step.do)) &&
      Object.entries(workingTree.fields).some(
        ([path, field]) => hasIssue(release.fields[path], 'unreadable') && !hasIssue(field, 'unreadable'),
      ),
  },
  {
    reason: 'Listeners hear of an error whose params.received changes, and not of a message that stays the same.',
    explains: ({ release, workingTree }, differences) =>
      differences.every(({ at }) => /^(notifications|subscribers)/.test(at)) &&
      [release, workingTree].some(({ notifications }) =>
        notifications.some(({ issues }) => issues?.some(({ code }) => code === 'type' || code === 'unreadable')),
      ),
  },
  {
    reason: 'A row that is equal to what a refresh brings keeps its key.',
    explains: ({ steps, previous, workingTree }, differences) =>
      steps.at(-1)?.do === 'refresh' &&
      same(previous.form.values, workingTree.form.values) &&
      differences.some(({ at }) => /\.keys\b/.test(at)),
  },
  {
    reason: 'A refresh that repeats what is being sent commits nothing, so the next is merged against the old values.',
    explains: ({ run, steps, previous }, differences) =>
      /^(refresh|undo|redo)$/.test(`${steps.at(-1)?.do}`) &&
      previous.chart.submit === 'submitting' &&
      run.steps.filter((step) => step.do === 'refresh').length > 1 &&
      differences.some(({ at }) => /^form\.(values|conflicts)/.test(at)),
  },
  {
    reason: 'A draft that is written during a submit is made against what the server has confirmed.',
    explains: ({ run, steps, previous, release, workingTree }) =>
      steps.at(-1)?.do === 'openDraft' &&
      previous.chart.submit === 'submitting' &&
      run.steps.some((step) => step.do === 'refresh') &&
      same(previous.form.values, workingTree.form.values) &&
      same(release.form.errors, workingTree.form.errors),
  },
  {
    reason: 'A row whose key is blank or repeated continues the row that it is most like.',
    explains: ({ run, steps, previous }, differences) =>
      JSON.stringify(run.blueprint).includes('"keyed":true') &&
      hasUnsureRows({ ...steps, before: previous.form.values, committed: previous.form.committed }) &&
      differences.some(({ at }) => /\.keys\b|^form\.conflicts/.test(at)),
  },
  {
    reason: 'What a server accepts outside a saved part is taken as by refresh, and not dropped.',
    explains: ({ run, steps }) =>
      steps.some((step) => step.do === 'accept') && run.steps.some((step) => step.do === 'save' && step.args![0].path),
  },
  {
    reason: 'What a submit or a save sent is unsaved once it has failed, whatever a refresh repeated of it meanwhile.',
    explains: ({ run, release, workingTree }, differences) =>
      run.steps.some((step) => step.do === 'refresh') &&
      [release, workingTree].every(({ notifications }) => notifications.some(hasNotSucceeded)) &&
      differences.some(({ at }) => at.startsWith('form.committed')),
  },
  {
    reason: 'A conflict that was open when a draft was written is open when the draft is restored.',
    explains: ({ steps, previous, release, workingTree }) =>
      steps.at(-1)?.do === 'openDraft' &&
      previous.form.conflicts.length > 0 &&
      workingTree.form.conflicts.length > release.form.conflicts.length,
  },
  {
    reason: 'Undo and redo leave a field that is read-only now.',
    explains: ({ steps, previous, release }, differences) =>
      [previous, release].some(({ fields }) => Object.values(fields).some(({ readonly }) => readonly)) &&
      (steps.some((step) => /^(undo|redo)$/.test(step.do)) ||
        differences.every(({ at }) => /^form\.can(Undo|Redo)|^subscribers/.test(at))),
  },
];
