// Compiling a definition into shapes and tasks. The rows of a list that holds a `lazy` are compiled when first used.
import { audits } from './audit.js';
import { isObject } from './equal.js';
import { advise, mistake } from './mistake.js';
import { escapeName, isBadName, joinPath, splitPath } from './path.js';
import { forCompiled, shapesIn, type Plan, type Shape, type Task, recursionIn } from './shape.js';
import type { Spec } from './spec.js';
import { TASK_TRAITS } from './tasks.js';

/** A task before it has a shape. */
type Declared = Pick<Task, 'kind' | 'callback' | 'options' | 'scope' | 'order'>;

/** Goes on with a list's item: now, or when that is compiled. */
const withItem = (list: Shape, then: (item: Shape) => void): unknown => list.waiting?.push(then) ?? then(list.item!);

function inWords(name: string): string {
  const words = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/[_-]+/g, ' ');
  return words.slice(0, 1).toUpperCase() + words.slice(1).toLowerCase();
}

function addTask(shape: Shape, declared: Declared): void {
  const { kind, callback } = declared;
  if (typeof callback !== 'function' || (kind === 'options' && !shape.spec.offering))
    throw mistake(shape.form, shape.pattern, 'bad callback');
  const { parse, required } = kind === 'rule' ? callback : ({} as typeof callback);
  if (parse) return addTask(shape, { ...declared, kind: 'schema', callback: parse });
  audits()?.task(shape, kind, callback);
  if (kind === 'compute') forCompiled(shape, (covered) => (covered.computed = true));
  shape.dynamicOptions ||= kind === 'options';
  shape.required ||= required === true;
  const { tasks } = shape.plan;
  const traits = TASK_TRAITS[kind];
  if (traits.stage === 'derive') forCompiled(shape, (covered) => (covered.derived = true));
  const task = { ...declared, traits, index: tasks.length, position: shape.tasks.length, shape };
  tasks.push(task);
  shape.tasks.push(task);
  if (typeof required === 'function') addTask(shape, { ...declared, kind: 'required', callback: required });
}

function addTaskAt(shape: Shape, [step, ...steps]: string[], declared: Declared): void {
  if (step === undefined) addTask(shape, declared);
  else if (shape.fields?.has(step)) addTaskAt(shape.fields.get(step)!, steps, declared);
  else if (shape.spec.item && step === '*') withItem(shape, (item) => addTaskAt(item, steps, declared));
  else throw mistake(shape.form, joinPath(shape.pattern, step), 'no such field', step, shape.fields?.keys());
}

// After the shapes, so that a rule can name a sibling that is declared after it.
function addTasks(shape: Shape, outerScope: Shape): void {
  const { rules, attachments, tag, item } = shape.spec;
  const scope = attachments && tag === undefined ? shape : outerScope;
  if (item) withItem(shape, (row) => addTasks(row, scope));
  else for (const child of shape.children) addTasks(child, scope);
  // What a part declares comes before what the parts around it add.
  let order = -shape.depth * 1e9;
  for (const callback of rules ?? []) addTask(shape, { kind: 'rule', callback, scope: outerScope, order: order++ });

  for (const attachment of attachments ?? []) {
    shape.plan.recursion?.audit(shape, attachment);
    addTaskAt(shape, splitPath(attachment.pattern), { ...attachment, scope, order: order++ });
  }
}

function addShape(plan: Plan, declared: Spec, name: string, position: number, parent?: Shape): Shape {
  const step = escapeName(name);
  const pattern = parent ? joinPath(parent.pattern, step) : '';
  const form = parent?.form ?? name;
  const given = plan.recursion?.resolveAt(form, pattern, declared) ?? declared;
  if (!given?.kind) throw mistake(form, pattern, 'not a field');
  if (parent?.spec.fields && isBadName(name)) throw mistake(form, pattern, 'bad name', name);
  // A definition has a method called `options`.
  const spec = given.fields ? ({ ...given, options: undefined } as unknown as Spec) : given;
  const shape: Shape = {
    spec: spec as Shape['spec'],
    plan,
    form,
    index: plan.shapeCount++,
    name,
    step,
    pattern,

    label: spec.label ?? (name === '*' ? parent!.label : inWords(name)),
    parent,
    depth: parent ? parent.depth + 1 : 0,
    listDepth: (parent?.listDepth ?? 0) + +(name === '*'),
    position,

    children: [],

    tasks: [],
    required: !!spec.requiredBySchema,
    computed: !!parent?.computed,
    derived: !!parent?.derived,
    dynamicOptions: false,
  };
  const addItem = () => addShape(plan, spec.item!, '*', 0, shape);
  plan.recursion?.link(shape, declared, addItem);
  if (spec.item && !shape.deferred) shape.children = [(shape.item = addItem())];
  if (spec.fields) {
    shape.children = Object.entries(spec.fields).map(([key, field], at) => addShape(plan, field, key, at, shape));
    shape.fields = new Map(shape.children.map((child) => [child.name, child]));
  }
  return shape;
}

function compile(definition: Spec): Plan {
  const recursion = recursionIn(definition);
  const plan = { tasks: [], shapeCount: 0, recursion } as unknown as Plan & { root: Shape };
  plan.root = addShape(plan, definition, definition.name!, 0);
  addTasks(plan.root, plan.root);
  // Mistakes in the lazy parts show now, and not when someone adds a row.
  if (recursion) shapesIn(plan.root);
  return plan;
}

const plans = new WeakMap<object, Plan>();

/** The compiled form of a definition, which its forms share. */
export function planOf(definition: object): Plan {
  if (!isObject(definition) || typeof definition.name !== 'string' || !definition.attachments) {
    throw new Error(advise('not a definition'));
  }
  let plan = plans.get(definition);
  // Trees of ever new outlines, as a server may be sent, would let the plan of a recursive definition grow without end.
  if (!plan || (plan.shapeCount > 50_000 && plan.recursion))
    plans.set(definition, (plan = compile(definition as unknown as Spec)));
  return plan;
}
