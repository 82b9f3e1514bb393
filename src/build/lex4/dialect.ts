import { type Unit, parseUnit } from '../../lex4/syntax/parse.js';
import { nameOf } from '../../lex4/syntax/tree.js';
import { endsClause } from '../sources/cuts.js';
import type { Dialect } from '../sources/file-parts.js';

/** The base definitions of a chunk. */
export type Contents = readonly [names: readonly string[], fingerprints: readonly number[]];

export const LEX4: Dialect<Unit> = {
  parse: parseUnit,
  contentsOf: ({ bases }): Contents => [bases.map(nameOf), bases.map((clause) => clause.fingerprint)],
  isBoundary: endsClause,
};
