// Tells whether rows are only packed differently. What all of them have in common is factored out first, so the
// readings that are compared are those of the few disjunctions that differ.
import type { Path } from '../../features/value/instance.js';
import { type Resolved, ValueGraph } from '../../features/value/value-graph.js';
import { type Choice, type Value, isBareType, openValue } from '../../features/value/value.js';
import { remember } from '../../support/collections.js';
import { totalReadings, writeDistinct } from '../readings.js';
import { type Tags, asExported, keyOf, keyOfChoice } from './keys.js';

const COMPARED_READINGS = 10_000;
const READINGS_PER_ROW = 16;

/** The most readings that are compared. An export with many rows has taken long to read anyway. */
export function comparisonLimit(sides: readonly (readonly Value[])[]): number {
  return sides.reduce((limit, values) => limit + READINGS_PER_ROW * values.length, COMPARED_READINGS);
}

/** The disjunctions and choices that attributes lead to, each with a key that says where it stands and what it is. */
function factorsOf(root: Value): Map<Value | Choice, string> {
  const factors = new Map<Value | Choice, string>();
  const tags: Tags = new Map();
  const visit = (value: Value, path: Path): void => {
    if (value.kind === 'constant' || value.kind === 'reference') return;
    const place = JSON.stringify(path);
    if (value.id !== 0) tags.set(value.id, place);
    if (value.kind === 'disjunction') factors.set(value, place + keyOf({ ...value, id: 0 }));
    if (value.kind !== 'structure') return;
    value.features.forEach((feature, index) => visit(value.values[index]!, [...path, feature]));
    // A node that only a constraint holds has no path, by which it could be recognised in another row.
    if (value.constraints.some(({ args }) => args.some(({ kind }) => kind !== 'reference' && kind !== 'constant')))
      return;
    for (const choice of value.choices) factors.set(choice, place + keyOfChoice(choice, tags));
  };
  visit(root, []);
  return factors;
}

function without(root: Value, factors: ReadonlyMap<Value | Choice, string>, common: ReadonlySet<string>): Value {
  const isCommon = (factor: Value | Choice): boolean => common.has(factors.get(factor) ?? '');
  const reduce = (node: Resolved): Resolved => {
    if (isCommon(node)) return openValue();
    if (node.kind !== 'structure' || !node.choices.some(isCommon)) return node;
    const rest = { ...node, choices: node.choices.filter((choice) => !isCommon(choice)) };
    return isBareType(rest) && rest.type.length === 0 ? openValue() : { ...rest, showsSharing: true };
  };
  const reduced = new Map<Resolved, Resolved>();
  return new ValueGraph(root).extract(root, (node) => remember(reduced, node, () => reduce(node)));
}

function withoutCommonFactors(sides: readonly (readonly Value[])[]): Value[][] {
  const factors = new Map(sides.flat().map((value) => [value, factorsOf(value)]));
  const [first, ...others] = [...factors.values()].map((each) => new Set(each.values()));
  const common = new Set([...first!].filter((key) => others.every((keys) => keys.has(key))));
  return sides.map((values) => values.map((value) => without(value, factors.get(value)!, common)));
}

/** False also if there are too many readings to compare. */
export function haveSameReadings(sides: readonly (readonly Value[])[]): boolean {
  if (sides.some((values) => values.length === 0)) return false;
  const limit = comparisonLimit(sides);
  const isTooLarge = (values: readonly Value[]): boolean => totalReadings(values) > limit;
  const compared = sides.some(isTooLarge) ? withoutCommonFactors(sides) : sides;
  if (compared.some(isTooLarge)) return false;
  const [before, after] = compared.map(
    (values) => new Set(writeDistinct(values, 'all', (each) => keyOf(asExported(each)))),
  );
  return before!.size === after!.size && [...before!].every((reading) => after!.has(reading));
}
