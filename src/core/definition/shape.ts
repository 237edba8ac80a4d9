// A definition compiled for the model: one shape for each pattern, with its callbacks as tasks.
import type { Attachment, MapperFor, Spec } from './spec.js';
import type { TaskKind, TaskTraits } from './tasks.js';

/** A callback on one shape. It runs once for each field of that shape. */
export interface Task extends Pick<Attachment, 'callback' | 'options'> {
  readonly kind: TaskKind;
  readonly traits: TaskTraits;
  /** Its position among the plan's tasks. */
  readonly index: number;
  /** Sorts the tasks that can find issues with one field into the order of declaration. */
  readonly order: number;
  /** Its position among the tasks of its shape. */
  readonly position: number;
  readonly shape: Shape;
  /** The shape whose value the callback sees as `values`. */
  readonly scope: Shape;
}

/** A declared field in its place. All the rows of a list share one shape. */
export interface Shape {
  readonly spec: Spec & { readonly mapper?: Mapper | undefined };
  readonly plan: Plan;
  readonly form: string;
  /** Tells it from the plan's other shapes. */
  readonly index: number;
  readonly name: string;
  /** The name as it is written in a path. */
  readonly step: string;
  readonly pattern: string;
  /** In a recursion, the shape of the same declared field one turn further up. */
  repeats?: Shape | undefined;

  /** The declared label. `labelOf` knows the form's `labels` too. */
  readonly label: string;
  readonly parent: Shape | undefined;
  readonly depth: number;
  /** How many lists it is in. */
  readonly listDepth: number;
  /** Its position among the fields of its group. */
  readonly position: number;
  fields?: ReadonlyMap<string, Shape>;
  /** A group's fields in order, or a list's one item. */
  children: readonly Shape[];
  item?: Shape;
  /** Its rows hold a `lazy`, so reading `item` or `children` compiles one more level, and there may be no last one. */
  deferred?: boolean;
  /** On a list whose rows are not compiled yet: what is left to do for them. */
  waiting?: ((item: Shape) => void)[] | undefined;
  readonly tasks: Task[];
  required: boolean;
  /** It or a field above it is computed. */
  computed: boolean;
  /** It or a field above it is computed or has `activeWhen`. */
  derived: boolean;
  /** It has `.options()`, so its values are not limited to the declared ones. */
  dynamicOptions: boolean;
}

/** A group's mapper. It is given the group's shape, of which a spec knows nothing. */
export type Mapper = MapperFor<Shape>;

/** What `lazy()` adds to the compiler. */
export interface Recursion {
  audit(shape: Shape, attachment: Attachment): void;
  resolveAt(form: string, pattern: string, declared: Spec): Spec;
  link(shape: Shape, declared: Spec, compileItem: () => Shape): void;
  shapesIn(top: Shape): Shape[];
}

/** A compiled definition. With a `lazy` in it, it grows as deeper rows are used. */
export interface Plan {
  readonly root: Shape;
  readonly tasks: Task[];
  shapeCount: number;
  /** Present if there is a `lazy` in it. */
  readonly recursion: Recursion | undefined;
  /** Is told of each shape that is compiled later. */
  onShape?: (shape: Shape) => void;
}

/** Those tasks of a shape, or of a whole plan, that are of one kind. */
export const tasksOf = ({ tasks }: { readonly tasks: readonly Task[] }, kind: TaskKind): Task[] =>
  tasks.filter((task) => task.kind === kind);

/** A task's name among those of its field, such as `async0`. Changes to other fields leave it as it is. */
export const taskName = (task: Task): string => task.kind + tasksOf(task.shape, task.kind).indexOf(task);

/** Whether both are leaves, both groups or both lists, so that one field can be the one and then the other. */
export const isSameSort = ({ spec: a }: Shape, { spec: b }: Shape): boolean =>
  !a.fields === !b.fields && !a.item === !b.item;

/** Visits a shape and those beneath it, as far as they are compiled. */
export function forCompiled(shape: Shape, visit: (shape: Shape) => void): void {
  visit(shape);
  if (!shape.waiting) for (const child of shape.children) forCompiled(child, visit);
}

/** A shape and those beneath it, in field order. It enters the rows of each recursive list once. */
export const shapesIn = (top: Shape): Shape[] =>
  top.plan.recursion?.shapesIn(top) ?? [top].concat(...top.children.map(shapesIn));

/** What the first `lazy` anywhere in a field has brought along. */
export const recursionIn = (spec: Spec | undefined): Recursion | undefined =>
  spec &&
  ((spec.recursion as Recursion | undefined) ??
    Object.values(spec.fields ?? [spec.item])
      .map(recursionIn)
      .find(Boolean));
