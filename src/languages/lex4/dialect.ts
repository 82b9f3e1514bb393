import { endsClause } from '../../incremental/sources/cuts.js';
import type { Dialect } from '../../incremental/sources/file-parts.js';
import { type Unit, parseUnit } from '../../lex4/syntax/parse.js';
import type { BaseClause } from '../../lex4/syntax/tree.js';
import { type PlainClause, plainClause } from '../../syntax/clause.js';
import { PackedClauses } from '../../syntax/packed-clauses.js';

/** The definitions of a chunk. The bases' fingerprints are doubles in base64, since decimals are slow to write. */
export type Contents = readonly [names: readonly string[], fingerprints: string, rules: readonly PlainClause[]];

/** A unit as it stays in memory. */
export interface PackedUnit extends Omit<Unit, 'bases'> {
  readonly bases: PackedClauses<BaseClause['tree']>;
  readonly names: readonly string[];
  readonly fingerprints: Float64Array;
  readonly hasRules: true | undefined;
}

export function pack(unit: Unit): PackedUnit {
  const bases = new PackedClauses(unit.bases);
  const fingerprints = new Float64Array(bases.length);
  // A word of the clause itself would keep the whole source text alive.
  const names = unit.bases.map((clause, index) => {
    fingerprints[index] = clause.fingerprint;
    return bases.word(index, clause.tree.name.word);
  });
  const hasRules = unit.classes.length + unit.templates.length > 0 || undefined;
  return { ...unit, bases, names, fingerprints, hasRules };
}

export function fingerprintsIn([, base64]: Contents): Float64Array {
  return new Float64Array(new Uint8Array(Buffer.from(base64, 'base64')).buffer);
}

export const LEX4: Dialect<PackedUnit> = {
  parse: (chunk, starts) => pack(parseUnit(chunk, starts)),
  contentsOf: ({ names, fingerprints, classes, templates }): Contents => [
    names,
    Buffer.from(fingerprints.buffer).toString('base64'),
    [...classes, ...templates].map(plainClause),
  ],
  isBoundary: endsClause,
};
