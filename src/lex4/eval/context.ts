import type { Node } from '../../features/graph/node.js';
import { type Spelling, printConstant } from '../../features/value/print.js';
import type { Site } from '../../syntax/clause.js';
import type { Builtin, Outcome } from '../rules/builtins.js';
import type { BaseClause } from '../syntax/tree.js';
import type { PrivateValues } from './class-values.js';

/** Where the definitions of bases come from. */
export interface BaseSource {
  /** The definitions of a base, in the order of `compareClauses`. */
  load(name: string): readonly BaseClause[];
  /** The end of a message about a base that does not exist. */
  suggestBase(name: string): string;
}

/**
 * Every look at the text of a constant. Apart from these, an evaluation only asks whether two texts are equal. So
 * whoever supplies them can tell which bases are realised alike.
 */
export interface TextOperations extends BaseSource {
  readonly spell: Spelling;
  apply(builtin: Builtin, args: readonly string[]): Outcome;
  /** Announces that the result depends on this very text: it is compared with attribute names, sorted or printed. */
  pin(text: string): void;
}

/** The operations themselves, without any record of them. */
export function plainTextOperations(bases: BaseSource): TextOperations {
  return {
    ...bases,
    spell: printConstant,
    apply: (builtin, [first = '', second = '']) => builtin.compute(first, second),
    pin: () => undefined,
  };
}

/** All that an evaluation takes from outside the rules. */
export interface Context {
  readonly classValues: PrivateValues;
  readonly texts: TextOperations;
  /** A copy of the instances of a base in a class; without `base`, of the base that is being realised. */
  refer(base: string | undefined, target: string, site: Site): Node | null;
}
