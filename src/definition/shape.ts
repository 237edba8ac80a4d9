// A definition compiled for the model: one shape for each pattern, with its callbacks as tasks.
import { isObject } from './equal.js';
import { adviceOnUnknown, mistake } from './mistake.js';
import { escapeName, joinPath, splitPath } from './path.js';
import type { Attachment, Callback, Spec } from './spec.js';
import { TASK_TRAITS, type TaskKind, type TaskTraits } from './tasks.js';

/** A callback on one shape. It runs once for each field of that shape. */
export interface Task extends Pick<Attachment, 'callback' | 'options'> {
  readonly kind: TaskKind;
  readonly traits: TaskTraits;
  /** Its position among the form's tasks, which is the order of declaration. */
  readonly index: number;
  /** Its position among the tasks of its shape. */
  readonly position: number;
  readonly shape: Shape;
  /** The shape whose value the callback sees as `values`. */
  readonly scope: Shape;
}

/** A declared field in its place. All the rows of a list share one shape. */
export interface Shape {
  readonly spec: Spec;
  readonly form: string;
  /** Its position among the form's shapes, which is field order. */
  readonly index: number;
  readonly name: string;
  /** The name as it is written in a path. */
  readonly step: string;
  readonly pattern: string;
  readonly label: string;
  readonly parent: Shape | undefined;
  readonly depth: number;
  /** Its position among the fields of its group. */
  readonly position: number;
  fields: ReadonlyMap<string, Shape> | undefined;
  /** A group's fields in order, or a list's one item. */
  children: readonly Shape[];
  item: Shape | undefined;
  readonly tasks: Task[];
  required: boolean;
  /** It or a field above it is computed. */
  computed: boolean;
  /** It has `.options()`, so its values are not limited to the declared ones. */
  dynamicOptions: boolean;
}

/** A compiled definition. */
export interface Plan {
  readonly root: Shape;
  readonly tasks: readonly Task[];
}

/** Those tasks of a shape, or of a whole plan, that are of one kind. */
export const tasksOf = ({ tasks }: Pick<Plan, 'tasks'>, kind: TaskKind): Task[] =>
  tasks.filter((task) => task.kind === kind);

/** A task's name among those of its field, such as `async0`. Changes to other fields leave it as it is. */
export const taskName = (task: Task): string => task.kind + tasksOf(task.shape, task.kind).indexOf(task);

/** A shape and all those beneath it, in field order. */
export const shapesIn = (shape: Shape): Shape[] => [shape, ...shape.children.flatMap(shapesIn)];

function inWords(name: string): string {
  const words = name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replace(/[_-]+/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}

function compile(definition: Spec): Plan {
  const form = definition.name!;
  const tasks: Task[] = [];
  let count = 0;

  function addTask(
    shape: Shape,
    scope: Shape,
    kind: Task['kind'],
    callback: Callback,
    options?: Task['options'],
  ): void {
    const refuse = (advice: string) => {
      throw mistake(form, shape.pattern, advice);
    };
    const { parse, required, sibling } = kind === 'rule' ? callback : ({} as Callback);
    if (parse) return addTask(shape, scope, 'schema', parse);
    if (sibling !== undefined && !shape.parent?.fields?.has(sibling)) {
      refuse(`a rule names a sibling, but ${adviceOnUnknown(sibling, [...(shape.parent?.fields?.keys() ?? [])])}`);
    }
    if (kind === 'options' && shape.dynamicOptions) refuse('it has .options() twice. Remove one.');
    if (kind === 'compute') {
      for (const covered of shapesIn(shape)) {
        if (covered.computed) refuse('it is computed twice, or inside a computed field. Remove one .compute().');
        covered.computed = true;
      }
    }
    shape.dynamicOptions ||= kind === 'options';
    shape.required ||= required === true;
    const task = {
      kind,
      traits: TASK_TRAITS[kind],
      index: tasks.length,
      position: shape.tasks.length,
      shape,
      scope,
      callback,
      options,
    };
    tasks.push(task);
    shape.tasks.push(task);
    if (typeof required === 'function') addTask(shape, scope, 'required', required);
  }

  function addShape(given: Spec, name: string, position: number, parent?: Shape): Shape {
    // A definition has a method of that name.
    const { options: _, ...rest } = given;
    const spec = given.fields ? rest : given;
    const step = escapeName(name);
    const shape: Shape = {
      spec,
      form,
      index: count++,
      name,
      step,
      pattern: parent ? joinPath(parent.pattern, step) : '',
      label: spec.label ?? (name === '*' ? parent!.label : inWords(name)),
      parent,
      depth: parent ? parent.depth + 1 : 0,
      position,
      fields: undefined,
      children: [],
      item: undefined,
      tasks: [],
      required: false,
      computed: false,
      dynamicOptions: false,
    };
    if (spec.item) shape.children = [(shape.item = addShape(spec.item, '*', 0, shape))];
    if (spec.fields) {
      shape.children = Object.entries(spec.fields).map(([key, field], at) => addShape(field, key, at, shape));
      shape.fields = new Map(shape.children.map((child) => [child.name, child]));
    }
    return shape;
  }

  // A second pass, so that a rule can name a sibling that is declared after it.
  function addTasks(shape: Shape, outerScope: Shape) {
    const { rules, attachments, tag } = shape.spec;
    const scope = attachments && tag === undefined ? shape : outerScope;
    for (const child of shape.children) addTasks(child, scope);
    for (const rule of rules ?? []) addTask(shape, outerScope, 'rule', rule);
    for (const { kind, pattern, callback, options } of attachments ?? []) {
      const target = splitPath(pattern).reduce((at, step) => at.item ?? at.fields!.get(step)!, shape);
      addTask(target, scope, kind, callback, options);
    }
  }

  const root = addShape(definition, form, 0);
  addTasks(root, root);
  return { root, tasks };
}

const plans = new WeakMap<object, Plan>();

/** The compiled form of a definition. It is made once, and shared by all of its forms. */
export function planOf(definition: object): Plan {
  if (!isObject(definition) || typeof definition.name !== 'string' || !definition.attachments) {
    throw new Error('A form is made from a definition. Pass the result of defineForm().');
  }
  let plan = plans.get(definition);
  if (!plan) plans.set(definition, (plan = compile(definition as unknown as Spec)));
  return plan;
}
