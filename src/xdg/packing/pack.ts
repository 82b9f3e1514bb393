// The last step of packing: the diagram of a base's entries is merged, split by word, and cut into factors.
import { append, remember } from '../../support/collections.js';
import type { Factor, Layer, PackedEntry } from '../grammar/packed-entry.js';
import { fromSlots } from '../grammar/slots.js';
import type { SetType, XdgType } from '../grammar/types.js';
import { uniteSets } from '../handoff/merge.js';
import type { Column } from './column.js';
import { type Diagram, type Diagrams, NONE, nodesOf } from './diagram.js';
import type { Join } from './join.js';
import { isWordSlot } from './tables.js';

function nodesByLevel(root: Diagram): Map<number, Diagram[]> {
  const levels = new Map<number, Diagram[]>();
  for (const node of nodesOf(root)) append(levels, node.level, node);
  return levels;
}

/** For a node of an `iset`: where several branches allow the same rest of an entry, it gets the union of their sets. */
function uniteBranches(diagrams: Diagrams, node: Diagram, column: Column): Diagram {
  let parts: { value: number; rest: Diagram }[] = [];
  for (const [value, next] of node.branches) {
    let alone = next;
    parts = parts.flatMap((part) => {
      const both = diagrams.and(part.rest, next);
      if (both === NONE) return part;
      alone = diagrams.minus(alone, both);
      const united = uniteSets(column.slot.type as SetType, column.values[part.value], column.values[value]);
      return [
        { value: part.value, rest: diagrams.minus(part.rest, both) },
        { value: column.numberOf(united), rest: both },
      ].filter(({ rest }) => rest !== NONE);
    });
    if (alone !== NONE) parts.push({ value, rest: alone });
  }
  const branches = new Map<number, Diagram>();
  for (const { value, rest } of parts) branches.set(value, diagrams.or(branches.get(value) ?? NONE, rest));
  return diagrams.node(node.level, [...branches]);
}

/** Does to a diagram just what `mergeEntries` does to a list. */
function merge(join: Join, entries: Diagram): Diagram {
  const { diagrams } = join;
  const sets = join.columns.filter(({ slot: { type }, size }) => type.kind === 'set' && type.intersective && size > 1);
  let root = entries;
  let levels = nodesByLevel(root);
  for (let before = NONE; root !== before;) {
    before = root;
    for (const column of sets) {
      const level = join.levelOf(column);
      const united = new Map(levels.get(level)!.map((node) => [node, uniteBranches(diagrams, node, column)]));
      if ([...united].every(([node, result]) => node === result)) continue;
      root = diagrams.rebuild(root, (node, branches) => united.get(node) ?? diagrams.node(node.level, branches), level);
      levels = nodesByLevel(root);
    }
  }
  return root;
}

const valuesOf = (nodes: readonly Diagram[]): number[] =>
  [...new Set(nodes.flatMap(({ branches }) => [...branches.keys()]))].sort((a, b) => a - b);

/** A level with a single node begins a new factor, since nothing above it bears on anything below. */
function factorsOf(join: Join, root: Diagram): Factor[] {
  const factors: Layer[][] = [];
  const levels = nodesByLevel(root);
  const states = new Map([...levels.values()].flatMap((nodes) => nodes.map((node, state) => [node, state] as const)));
  for (const [level, nodes] of levels) {
    const column = join.variables[level] as Column;
    const numbers = new Map<number, number>();
    for (const number of valuesOf(nodes)) remember(numbers, number, () => numbers.size);
    const steps = nodes.flatMap(({ branches }, from) =>
      [...branches].map(([number, next]) => ({ from, to: states.get(next) ?? 0, value: numbers.get(number)! })),
    );
    if (nodes.length === 1) factors.push([]);
    factors.at(-1)!.push({ slot: column.slot, values: [...numbers.keys()].map((each) => column.values[each]), steps });
  }
  return factors;
}

function packedEntry(join: Join, type: XdgType, root: Diagram): PackedEntry {
  const fixed = join.columns.map(({ values, size }) => (size === 1 ? values[0] : undefined));
  const constantLevels = new Set<number>();
  for (const [level, nodes] of nodesByLevel(root)) {
    const [only, other] = valuesOf(nodes);
    if (other !== undefined) continue;
    const { slot, values } = join.variables[level] as Column;
    fixed[slot.index] = values[only!];
    constantLevels.add(level);
  }
  const varying = join.diagrams.without(root, (level) => constantLevels.has(level));
  return { type, fixed: fromSlots(type, fixed), factors: factorsOf(join, varying) };
}

/** One packed entry for each word that some instances of a base have. */
export function pack(join: Join, type: XdgType, instances: readonly Diagram[]): PackedEntry[] {
  const { diagrams } = join;
  const words = join.columns.find(({ slot }) => isWordSlot(slot))!;
  const withWord = (entries: Diagram, number: number): Diagram =>
    words.size === 1 ? entries : diagrams.and(entries, diagrams.cube([[join.levelOf(words), number]]));
  return words.values
    .map((_, number) => diagrams.union(instances.map((entries) => withWord(entries, number))))
    .filter((entries) => entries !== NONE)
    .map((entries) => packedEntry(join, type, merge(join, entries)));
}
