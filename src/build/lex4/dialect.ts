import { type Unit, parseUnit } from '../../lex4/syntax/parse.js';
import type { BaseClause } from '../../lex4/syntax/tree.js';
import { PackedClauses } from '../../text/packed-clauses.js';
import { endsClause } from '../sources/cuts.js';
import type { Dialect } from '../sources/file-parts.js';

/** The base definitions of a chunk. The fingerprints are doubles in base64, since decimals are slow to write. */
export type Contents = readonly [names: readonly string[], fingerprints: string];

/** A unit as it stays in memory. */
export interface PackedUnit extends Omit<Unit, 'bases'> {
  readonly bases: PackedClauses<BaseClause['tree']>;
  readonly names: readonly string[];
  readonly fingerprints: Buffer;
  readonly ruleStarts: readonly number[] | undefined;
}

export function pack(unit: Unit): PackedUnit {
  const bases = new PackedClauses(unit.bases);
  const fingerprints = Buffer.allocUnsafe(8 * bases.length);
  // A word of the clause itself would keep the whole source text alive.
  const names = unit.bases.map((clause, index) => {
    fingerprints.writeDoubleLE(clause.fingerprint, 8 * index);
    return bases.word(index, clause.tree.name.word);
  });
  const starts = [...unit.classes, ...unit.templates].map(({ start }) => start);
  return { ...unit, bases, names, fingerprints, ruleStarts: starts.length > 0 ? starts : undefined };
}

export function fingerprintsIn([names, base64]: Contents): number[] {
  const bytes = Buffer.from(base64, 'base64');
  return names.map((_, index) => bytes.readDoubleLE(8 * index));
}

export const LEX4: Dialect<PackedUnit> = {
  parse: (chunk, starts) => pack(parseUnit(chunk, starts)),
  contentsOf: ({ names, fingerprints }): Contents => [names, fingerprints.toString('base64')],
  isBoundary: endsClause,
};
