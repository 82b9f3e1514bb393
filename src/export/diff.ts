import type { Instance, Path } from '../features/value/instance.js';
import { formsOf } from '../features/value/paths/values-at.js';
import { printValue, replaceVariables } from '../features/value/print.js';
import { countReadings, forEachReading } from '../features/value/readings.js';
import { type Resolved, ValueGraph } from '../features/value/value-graph.js';
import {
  type ConstantValue,
  type OpenConstraint,
  type Value,
  constantValue,
  constraintsOf,
  isBareType,
  partsOf,
  structureValue,
} from '../features/value/value.js';
import { append, compareText, remember } from '../support/collections.js';
import { showPath } from '../syntax/tokens.js';

/** Up to this many readings, rows that are only packed differently are seen to be the same. */
const COMPARED_READINGS = 10_000;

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

export const NOTHING = '(nothing)';
const CLASS = '(class)';

/** Equal for values that differ only in the order of their alternatives. */
function keyOf(value: Value): string {
  const key = (node: Value, ids: Map<number, number>): string => {
    if (node.kind === 'constant') return JSON.stringify([node.sort, node.text]);
    const tag = node.id === 0 ? '' : `#${remember(ids, node.id, () => ids.size)}`;
    if (node.kind === 'reference') return tag;
    if (node.kind === 'disjunction')
      return `${tag}(${node.alternatives
        .map((each) => key(each, new Map()))
        .sort()
        .join()})`;
    if (node.kind === 'open')
      return `${tag}~${JSON.stringify([node.excluded.map((each) => key(each, ids)).sort(), node.classes])}`;
    const names = [node.type, node.features, node.constraints.map(({ name }) => name)];
    return `${tag}${JSON.stringify(names)}[${partsOf(node)
      .map((each) => key(each, ids))
      .join()}]`;
  };
  return key(value, new Map());
}

/** The same value, with the variables of each guard numbered as they occur. */
function withPlainGuards(value: Value): Value {
  const graph = new ValueGraph(value);
  const renumber = ({ name, args }: OpenConstraint): OpenConstraint => {
    if (args.length < 3) return { name, args };
    const [names, bindings] = [new Map<string, string>(), graph.resolve(args[2]!)];
    const text = replaceVariables((args[1] as ConstantValue).text, (old) =>
      remember(names, old, () => `V${names.size + 1}`),
    );
    const outer = [...names.keys()].filter((old) => graph.attribute(bindings, old));
    const values = outer.map((old) => graph.attribute(bindings, old)!);
    const renamed: Value =
      outer.length > 0
        ? structureValue(
            0,
            [],
            outer.map((old) => names.get(old)!),
            values,
          )
        : bindings;
    return { name, args: args.with(1, constantValue('string', text)).with(2, renamed) };
  };
  const made = new Map<Resolved, Resolved>();
  return graph.extract(value, (node) =>
    node.kind === 'structure' && node.constraints.length > 0
      ? remember(made, node, () => ({ ...node, constraints: node.constraints.map(renumber) }))
      : node,
  );
}

function pathsOf(value: Value): Facts['paths'] {
  const graph = new ValueGraph(value);
  const seen = new Map<Resolved, string>();
  const visit = (node: Resolved, steps: Path): [string, string][] => {
    const path = showPath(steps);
    if (seen.has(node)) return [[path, `= ${seen.get(node)}`]];
    if (node.kind !== 'constant' && node.id !== 0) seen.set(node, path);
    if (node.kind === 'disjunction') {
      const alternatives = node.alternatives.map((each) => visit(graph.resolve(each), steps));
      const inner = new Set(alternatives.flat().flatMap(([each]) => (each === path ? [] : each)));
      const lacking = alternatives.flatMap((facts) =>
        [...inner].filter((each) => !facts.some(([own]) => own === each)),
      );
      return [...alternatives.flat(), ...lacking.map((each): [string, string] => [each, NOTHING])];
    }
    if (node.kind !== 'structure' || isBareType(node)) return [[path, printValue(graph.extract(node))]];
    const { features, values } = node;
    const inner = features.flatMap((name, index) => visit(graph.resolve(values[index]!), [...steps, name]));
    const argument = (arg: Value): string => seen.get(graph.resolve(arg)) ?? printValue(graph.extract(arg), Infinity);
    for (const { name, args } of constraintsOf(node))
      inner.push([`# ${name}(${args.map(argument).join(', ')})`, 'holds']);
    return node.type.length > 0 ? [[path, node.type.join(' & ')], ...inner] : inner;
  };
  const values = new Map<string, string[]>();
  for (const [path, text] of visit(graph.resolve(value), [])) append(values, path, text);
  return new Map([...values].map(([path, texts]) => [path, [...new Set(texts)].sort(compareText).join(' \\ ')]));
}

function differences({ paths: before }: Facts, { paths: after }: Facts): Change['paths'] {
  const all = [...new Set([...before.keys(), ...after.keys()])].filter((path) => before.get(path) !== after.get(path));
  // What lies below a shared node is listed under its first path only, and so is not gone from the others.
  const shared = all.filter((path) => [before, after].some((side) => side.get(path)?.startsWith('= ')));
  return all
    .filter((path) => !shared.some((outer) => path.startsWith(`${outer}:`)))
    .sort(compareText)
    .map((path) => ({ path, before: before.get(path), after: after.get(path) }));
}

function haveSameReadings(sides: readonly (readonly Instance[])[]): boolean {
  if (sides.some((rows) => rows.reduce((sum, { value }) => sum + countReadings(value), 0) > COMPARED_READINGS))
    return false;
  if (sides.some((rows) => rows.length === 0)) return false;
  const [before, after] = sides.map((rows) => {
    const readings = new Set<string>();
    for (const { value } of rows) forEachReading(value, (reading) => readings.add(keyOf(reading)));
    return readings;
  });
  return before!.size === after!.size && [...before!].every((reading) => after!.has(reading));
}

/** Pairs each row that is gone with the most similar new one: first among those with its form, then among all. */
function pair(gone: readonly Facts[], fresh: readonly Facts[]): (readonly [Facts | undefined, Facts | undefined])[] {
  const [left, right] = [new Set(gone), new Set(fresh)];
  const pairs: (readonly [Facts, Facts])[] = [];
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
      if (isAlike && left.has(a) && right.has(b) && left.delete(a) && right.delete(b)) pairs.push([a, b]);
    }
  }
  return [
    ...pairs,
    ...[...left].map((a) => [a, undefined] as const),
    ...[...right].map((b) => [undefined, b] as const),
  ];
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
    const sides = groups.map((rows) =>
      (rows.get(key) ?? []).map((row) => ({ ...row, value: withPlainGuards(row.value) })),
    );
    const [old, current] = sides.map((rows) => {
      const facts = rows.map(({ value, class: own }) => ({
        value,
        form: formsOf(value, formPaths).join(' \\ ') || undefined,
        paths: new Map([...pathsOf(value), [CLASS, own]]),
      }));
      return new Map(facts.map((each) => [`${each.paths.get(CLASS)} ${keyOf(each.value)}`, each]));
    });
    const only = (these: typeof old, those: typeof old): Facts[] =>
      [...these!].flatMap(([text, facts]) => (those!.has(text) ? [] : facts));
    const [gone, fresh] = [only(old, current), only(current, old)];
    if (gone.length + fresh.length === 0 || (sides[0]![0]?.class === sides[1]![0]?.class && haveSameReadings(sides)))
      continue;
    const [base, name] = key.split('\0') as [string, string];
    const pairs = gone.length * fresh.length > MOST_PAIRS ? [...pair(gone, []), ...pair([], fresh)] : pair(gone, fresh);
    for (const [a, b] of pairs)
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
