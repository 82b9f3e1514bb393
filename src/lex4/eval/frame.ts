import type { Constraint, Node } from '../../features/graph/node.js';
import type { Site } from '../../syntax/clause.js';

/** What one evaluation of one clause knows. */
export interface Frame {
  readonly variables: (Node | undefined)[];
  /** In a class: the constraints that its superclasses have brought so far. */
  readonly inherited?: Constraint[];
  /** For a derived instance: the instance that stands in for a superclass, not to be changed. */
  readonly inherit?: (superclass: string, site: Site) => Node | null;
  /** Set within a base, where subtraction is not allowed. `call` is where the base called the current template. */
  readonly base?: { readonly call?: Site };
  /** Set within `# each_pair`, which in a finished value stands for all the guards that it has made. */
  readonly isImplied?: boolean;
}
