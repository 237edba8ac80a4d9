// The versions of the tree that a context keeps beside the present one, and the one way to go through them.
import type { Edit, Submission, Version } from './context.js';
import type { Node } from './node.js';

/** The parts of a context that hold other versions of the tree. */
export interface SavedTrees<Tree = Node> {
  readonly base: Tree;
  readonly edits: readonly Edit<Tree>[];
  readonly past: readonly Version<Tree>[];
  readonly future: readonly Version<Tree>[];
  readonly request?: Submission<Tree> | undefined;
}

/** Where a saved tree is kept. A step or an edit also tells its time, and an edit the id of its field. */
export interface TreeOrigin {
  readonly part: 'base' | 'edits' | 'past' | 'future' | 'sent' | 'commits';
  readonly at?: number;
  readonly id?: string;
}

/** Converts every saved tree; within a part, the latest first. Versions of which none changes stay the very same. */
export function mapSavedTrees<From, To = From>(
  saved: SavedTrees<From>,
  convert: (tree: From, origin: TreeOrigin) => To,
): Required<SavedTrees<To>> {
  const { base, request } = saved;
  function versions<Part extends 'edits' | 'past' | 'future'>(part: Part): SavedTrees<To>[Part] {
    const all: readonly Version<From>[] = saved[part];
    const converted = all
      .toReversed()
      .map((version) => ({ ...version, tree: convert(version.tree, { ...version, part }) as unknown }))
      .reverse();
    return (converted.every(({ tree }, index) => tree === all[index]!.tree) ? all : converted) as never;
  }
  return {
    base: convert(base, { part: 'base' }),
    edits: versions('edits'),
    past: versions('past'),
    future: versions('future'),
    request: request?.sent
      ? {
          ...request,
          sent: convert(request.sent, { part: 'sent' }),
          commits: convert(request.commits!, { part: 'commits' }),
        }
      : (request as undefined),
  };
}
