// The second step of packing: the tables of a base's instances become one decision diagram over the slots, which holds
// just the entries that multiplying out would give, each once.
import type { Slot } from '../grammar/slots.js';
import type { Misfit } from '../handoff/instance-reader.js';
import { Column } from './column.js';
import { ALL, type Diagram, Diagrams, NONE, TooManyNodes } from './diagram.js';
import type { Decisions, Variable } from './reading.js';
import type { Hub, Table, Tables } from './tables.js';
import { type Cluster, orderVariables } from './variable-order.js';

/** The limit on the variables of one instance. Operations on a diagram recurse once for each. */
export const MAX_VARIABLES = 4000;

const variablesIn = (table: Table<unknown>): Variable[] => [
  ...new Set(table.flatMap(({ decisions }) => [...decisions.keys()])),
];

export class Join {
  /** At the index of each slot. One with a single value is no variable of the diagrams. */
  readonly columns: readonly Column[];
  readonly diagrams: Diagrams;
  /** By level. */
  readonly variables: readonly Variable[];
  private readonly levels: ReadonlyMap<Variable, number>;

  constructor(slots: readonly Slot[], instances: readonly Tables[]) {
    this.columns = slots.map((slot) => new Column(slot));
    const clusters: Cluster<Variable>[] = [];
    for (const column of this.columns) {
      const tables = instances.map((each) => each.slots[column.slot.index]!);
      for (const table of tables) for (const { result } of table) column.numberOf(result);
      if (column.size < 2) continue;
      const scopes = tables.map(variablesIn).filter(({ length }) => length > 0);
      clusters.push({ variables: [...scopes.flat(), column], instances: Math.max(1, scopes.length) });
    }
    for (const { isShared, paths } of instances.flatMap(({ hubs }) => hubs))
      for (const table of paths) clusters.push({ variables: [isShared, ...variablesIn(table)], instances: 1 });
    const rest = instances.flatMap(({ hubs, suspected }) => [
      ...hubs.map(({ isShared }) => isShared),
      ...variablesIn(suspected),
    ]);
    this.variables = [...new Set([...orderVariables(clusters), ...rest])];
    this.levels = new Map(this.variables.map((variable, level) => [variable, level]));
    this.diagrams = new Diagrams(this.variables.map(({ size }) => size));
  }

  levelOf(variable: Variable): number {
    return this.levels.get(variable)!;
  }

  /** The entries of one instance. It throws a misfit that has only been suspected, if some reading has it. */
  entriesOf({ slots, hubs, suspected }: Tables): Diagram {
    const { diagrams } = this;
    const varying = this.columns.filter((column) => this.levels.has(column));
    const used = new Set(varying.flatMap((column) => [column, ...variablesIn(slots[column.slot.index]!)]));
    if (used.size > MAX_VARIABLES) throw new TooManyNodes();

    const rightGuesses = hubs.map((hub) => this.rightGuess(hub));
    if (suspected.length > 0) this.confirm(suspected, rightGuesses);
    const relations = varying.map((column) => {
      const level = this.levelOf(column);
      const rows = slots[column.slot.index]!;
      const cubes = rows.map(({ decisions, result }) =>
        diagrams.cube([...this.settings(decisions), [level, column.numberOf(result)]]),
      );
      return { level, diagram: diagrams.union(cubes) };
    });
    // From the bottom up, each relation meets only the top of what has been joined so far.
    const all = [...relations.sort((a, b) => b.level - a.level).map(({ diagram }) => diagram), ...rightGuesses];
    const joined = all.reduce((sofar, each) => diagrams.and(sofar, each), ALL);
    return diagrams.without(joined, (level) => !(this.variables[level] instanceof Column));
  }

  private confirm(suspected: Table<Misfit>, rightGuesses: readonly Diagram[]): void {
    const { diagrams } = this;
    for (const { decisions, result } of suspected) {
      const readings = rightGuesses.reduce(
        (sofar, each) => diagrams.and(sofar, each),
        diagrams.cube(this.settings(decisions)),
      );
      if (readings !== NONE) throw result;
    }
  }

  private settings(decisions: Decisions): [level: number, value: number][] {
    return [...decisions].map(([variable, value]) => [this.levelOf(variable), value]);
  }

  /** The readings in which `isShared` says what the choices make of a hub. It counts the paths up to 2. */
  private rightGuess({ isShared, paths }: Hub): Diagram {
    const { diagrams } = this;
    const depthOf = (table: Table<number>): number =>
      Math.max(-1, ...variablesIn(table).map((each) => this.levelOf(each)));
    let byCount = [ALL, NONE, NONE];
    for (const table of paths.toSorted((a, b) => depthOf(b) - depthOf(a))) {
      const next = [NONE, NONE, NONE];
      for (const { decisions, result } of table) {
        const cube = diagrams.cube(this.settings(decisions));
        for (const [count, readings] of byCount.entries()) {
          const sum = Math.min(2, count + result);
          next[sum] = diagrams.or(next[sum]!, diagrams.and(cube, readings));
        }
      }
      byCount = next;
    }
    const level = this.levelOf(isShared);
    return diagrams.union(
      byCount.map((readings, count) => diagrams.and(diagrams.cube([[level, Number(count === 2)]]), readings)),
    );
  }
}
