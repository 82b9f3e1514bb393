import { error } from '../../diagnostics/diagnostic.js';
import { Fault } from '../../syntax/fault.js';
import type { Constraint, Node } from './node.js';

export interface Collection {
  readonly results: readonly Node[];
  /** An undecided constraint that a result has lost touch with, so that nothing can ever decide it. */
  readonly stranded: Constraint | undefined;
}

export function stillWaiting({ relation: { name, site } }: Constraint): Fault {
  const help = 'a base, or the class itself, has to give each argument a value';
  return new Fault(error('unbound-argument', `${name} is still waiting for an argument`, site, { help }));
}

/** The results of a collection to which nothing more will be added. */
export function finished({ results, stranded }: Collection): readonly Node[] {
  if (stranded) throw stillWaiting(stranded);
  return results;
}
