import type { Segment } from '../corpus/segment.js';
import type { Formula } from '../formula.js';
import type { Cursor, NodeTests } from './node-tests.js';
import { accessFor } from './relations.js';

/** A node by its number, a feature record by a node that has it, or a value. */
export type Binding = number | string | undefined;

/** Goes through solutions until one returns true. It leaves the bindings as it found them. */
export type Run = () => boolean;

/** A part of a search, given what comes after it. */
export type Step = (next: Run) => Run;

export interface Machine {
  readonly segment: Segment;
  readonly cursor: Cursor;
  readonly tests: NodeTests;
  readonly bindings: Binding[];
}

/** Stands for all the constants that a graph does not have. */
export const OTHER_VALUE = '\0';

export function bind(bindings: Binding[], slot: number, value: Binding, next: Run): boolean {
  bindings[slot] = value;
  const stops = next();
  bindings[slot] = undefined;
  return stops;
}

/** Runs `then` with the slot bound: as it is, or to each node of the graph. */
function withNode({ bindings, cursor }: Machine, slot: number, then: Run): Run {
  return () => {
    if (bindings[slot] !== undefined) return then();
    let stops = false;
    for (let node = cursor.start; node < cursor.end && !stops; node++) {
      bindings[slot] = node;
      stops = then();
    }
    bindings[slot] = undefined;
    return stops;
  };
}

function relationStep(
  machine: Machine,
  { relation, isNegated, slots }: Formula & { kind: 'relation' },
  next: Run,
): Run {
  const { bindings } = machine;
  const [a, b] = slots as [number, number];
  const access = accessFor(relation, machine.segment, machine.cursor);
  const check = (): boolean => access.holds(bindings[a] as number, bindings[b] as number) !== isNegated && next();
  const towards = (from: number, to: number, walk: typeof access.forward): Run => {
    if (isNegated || !walk) return withNode(machine, to, check);
    const take = (node: number): boolean => bind(bindings, to, node, check);
    return () => (bindings[to] === undefined ? walk(bindings[from] as number, take) : check());
  };
  const [forward, backward] = [withNode(machine, a, towards(a, b, access.forward)), towards(b, a, access.backward)];
  return () => (bindings[a] === undefined && bindings[b] !== undefined ? backward() : forward());
}

function valueStep(machine: Machine, { feature, isNegated, slots }: Formula & { kind: 'value' }, next: Run): Run {
  const { bindings, segment, cursor } = machine;
  const [node, variable] = slots as [number, number];
  const column = segment.column(feature);
  const valuesInGraph = (): Set<string> =>
    new Set(
      Array.from({ length: cursor.end - cursor.start }, (_, at) =>
        Object.values(segment.featuresOf(cursor.start + at)),
      ).flat(),
    );
  return withNode(machine, node, () => {
    const number = column?.numbers[bindings[node] as number];
    const value = number ? column.values[number] : undefined;
    if (bindings[variable] !== undefined) return (bindings[variable] === value) !== isNegated && next();
    if (!isNegated) return value !== undefined && bind(bindings, variable, value, next);
    return [OTHER_VALUE, ...valuesInGraph()].some((other) => other !== value && bind(bindings, variable, other, next));
  });
}

export function haveSameRecord(segment: Segment): (a: number, b: number) => boolean {
  const columns = segment.head.recordFeatures.flatMap((name) => segment.column(name) ?? []);
  return (a, b) => columns.every(({ numbers }) => numbers[a] === numbers[b]);
}

/** The step for a formula that has no parts. It copes with any of its slots being unbound. */
export function atomStep(machine: Machine, atom: Exclude<Formula, { kind: 'and' | 'or' | 'call' }>): Step {
  const { bindings } = machine;
  const [node, record] = atom.slots as [number, number];
  return (next) => {
    if (atom.kind === 'relation') return relationStep(machine, atom, next);
    if (atom.kind === 'value') return valueStep(machine, atom, next);
    if (atom.kind === 'test') {
      const passes = machine.tests.compile(atom.test);
      return withNode(machine, node, () => passes(bindings[node] as number) && next());
    }
    const isSame = haveSameRecord(machine.segment);
    return withNode(machine, node, () =>
      bindings[record] === undefined
        ? bind(bindings, record, bindings[node], next)
        : isSame(bindings[node] as number, bindings[record] as number) && next(),
    );
  };
}
