import type { Instance, Path } from '../../features/value/instance.js';
import { hasChoices, withoutChoices } from '../../features/value/multiply.js';
import { formsOf } from '../../features/value/paths/values-at.js';
import type { Value } from '../../features/value/value.js';
import { append, compareText, remember } from '../../support/collections.js';
import { unpackedSize } from '../readings.js';
import { asExported, keyOf, withPlainGuards } from './keys.js';
import { pathValuesOf } from './path-values.js';
import { comparisonLimit, haveSameReadings } from './same-readings.js';

export interface Change {
  readonly base: string;
  readonly class: string;
  /** The word form of the row, if it has one. */
  readonly form?: string;
  /** One of these is missing for a row that was added or removed. */
  readonly before?: Value;
  readonly after?: Value;
  /** For a row that changed: none if only its correlations did. A side is missing where the path is. */
  readonly paths: readonly { readonly path: string; readonly before?: string; readonly after?: string }[];
}

interface Facts {
  readonly value: Value;
  readonly form: string | undefined;
  /** The values that each path has in any reading. */
  readonly paths: ReadonlyMap<string, string>;
}

const CLASS = '(class)';

function differences({ paths: before }: Facts, { paths: after }: Facts): Change['paths'] {
  const all = [...new Set([...before.keys(), ...after.keys()])].filter((path) => before.get(path) !== after.get(path));
  // What lies below a shared node is listed under its first path only, and so is not gone from the others.
  const shared = all.filter((path) => [before, after].some((side) => side.get(path)?.startsWith('= ')));
  return all
    .filter((path) => !shared.some((outer) => path.startsWith(`${outer}:`)))
    .sort(compareText)
    .map((path) => ({ path, before: before.get(path), after: after.get(path) }));
}

/** An old row and the new one that replaces it. One side is missing for a row that was added or removed. */
interface Match {
  readonly before?: Facts;
  readonly after?: Facts;
}

/** Greedy matching of each row that is gone with the most similar new one: first among those with its form, then all. */
function pair(gone: readonly Facts[], fresh: readonly Facts[]): Match[] {
  const left = new Set(gone);
  const right = new Set(fresh);
  const pairs: Match[] = [];
  for (const needsSameForm of [true, false]) {
    const candidates = [...left].flatMap((a) =>
      [...right].flatMap((b) =>
        needsSameForm && a.form !== b.form ? [] : { a, b, distance: differences(a, b).length },
      ),
    );
    for (const { a, b, distance } of candidates.sort((x, y) => x.distance - y.distance)) {
      const isOnlyPair = gone.length === 1 && fresh.length === 1;
      const isAlike =
        isOnlyPair || (needsSameForm && a.form !== undefined) || 2 * distance <= Math.max(a.paths.size, b.paths.size);
      if (!isAlike || !left.has(a) || !right.has(b)) continue;
      left.delete(a);
      right.delete(b);
      pairs.push({ before: a, after: b });
    }
  }
  return [...pairs, ...[...left].map((before) => ({ before })), ...[...right].map((after) => ({ after }))];
}

const valuesOf = (rows: readonly Instance[]): Value[] => rows.map(({ value }) => value);

/** If only one side has choices, the other may be of version 1. Its rows can be paired only with rows like them. */
function comparable(sides: readonly Instance[][]): readonly Instance[][] {
  const [packed, second] = sides.filter((rows) => valuesOf(rows).some(hasChoices));
  const other = sides.find((rows) => rows !== packed)!;
  if (!packed || second || other.length === 0) return sides;
  if (unpackedSize(valuesOf(packed), 'choices') > comparisonLimit(sides.map(valuesOf))) return sides;
  const plain = packed.flatMap((row) =>
    withoutChoices(row.value).map((value) => ({ ...row, value: withPlainGuards(asExported(value)) })),
  );
  return sides.map((rows) => (rows === packed ? plain : rows));
}

/** More pairs than this are not searched for likeness. */
const MOST_PAIRS = 250_000;

/** What turns one list of instances into another, by base and class. */
export function* diffInstances(
  before: Iterable<Instance>,
  after: Iterable<Instance>,
  formPaths: readonly Path[],
): Generator<Change> {
  const classes = new Map<string, Set<string>[]>();
  const lists = [[...before], [...after]];
  for (const [side, list] of lists.entries())
    for (const row of list)
      remember(classes, row.base, () => [new Set<string>(), new Set<string>()])[side]!.add(row.class);
  // A base that has moved from its only class to another is compared with itself.
  const classOf = ({ base, class: own }: Instance): string =>
    classes.get(base)!.every(({ size }) => size === 1) ? [...classes.get(base)![1]!][0]! : own;
  const groups = lists.map((instances) => {
    const rows = new Map<string, Instance[]>();
    for (const each of instances) append(rows, `${each.base}\0${classOf(each)}`, each);
    return rows;
  });
  for (const key of [...new Set(groups.flatMap((rows) => [...rows.keys()]))].sort(compareText)) {
    const sides = comparable(
      groups.map((rows) => (rows.get(key) ?? []).map((row) => ({ ...row, value: withPlainGuards(row.value) }))),
    );
    const [old, current] = sides.map((rows) => {
      const facts = rows.map(({ value, class: own }) => ({
        value,
        form: formsOf(value, formPaths).join(' \\ ') || undefined,
        paths: new Map([...pathValuesOf(value), [CLASS, own]]),
      }));
      return new Map(facts.map((each) => [`${each.paths.get(CLASS)} ${keyOf(each.value)}`, each]));
    });
    const only = (these: typeof old, those: typeof old): Facts[] =>
      [...these!].flatMap(([text, facts]) => (those!.has(text) ? [] : facts));
    const gone = only(old, current);
    const fresh = only(current, old);
    if (
      gone.length + fresh.length === 0 ||
      (sides[0]![0]?.class === sides[1]![0]?.class && haveSameReadings(sides.map(valuesOf)))
    )
      continue;
    const [base, name] = key.split('\0') as [string, string];
    const pairs = gone.length * fresh.length > MOST_PAIRS ? [...pair(gone, []), ...pair([], fresh)] : pair(gone, fresh);
    for (const { before: a, after: b } of pairs)
      yield {
        base,
        class: name,
        form: (a ?? b)!.form,
        before: a?.value,
        after: b?.value,
        paths: a && b ? differences(a, b) : [],
      };
  }
}
