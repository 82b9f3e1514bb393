// The first step of packing: each slot of an instance is translated by itself, once for each way to decide what it
// depends on. For `case1: (dat \ acc) & case2: (dat \ acc)` that gives two tables of two rows, and not four entries.
import { grouped } from '../../diagnostics/diagnostic.js';
import { FORM_PATHS, type Path } from '../../features/value/instance.js';
import type { Value } from '../../features/value/value.js';
import { Backtracker } from '../../support/backtracker.js';
import { MAX_ENTRIES } from '../grammar/packed-entry.js';
import { type Slot, slotsOf } from '../grammar/slots.js';
import type { RecordType } from '../grammar/types.js';
import type { XdgValue } from '../grammar/values.js';
import { Misfit } from '../handoff/instance-reader.js';
import { type ReadOptions, attributesRead } from '../handoff/listing.js';
import { PlaceGraph } from './places.js';
import { InnerValues } from './reading-graph.js';
import { type Decisions, Reading, type Variable, Variables } from './reading.js';
import { Routes, connectedWith } from './routes.js';
import { SlotReader } from './slot-reader.js';

export interface Row<T> {
  readonly decisions: Decisions;
  readonly result: T;
}

/** The rows exclude each other, and together cover all readings. */
export type Table<T> = readonly Row<T>[];

/** A node that many choices may share. `isShared` must be 1 just if the paths that lead to it add up to more than 1. */
export interface Hub {
  readonly isShared: Variable;
  /** For each place that may be that node, how many paths it brings. */
  readonly paths: readonly Table<number>[];
}

export interface Tables {
  /** At the index of each slot. */
  readonly slots: readonly Table<XdgValue>[];
  readonly hubs: readonly Hub[];
  /** Misfits that count only if their guesses about hubs are right. */
  readonly suspected: Table<Misfit>;
}

export const isWordSlot = ({ names }: Slot): boolean => names.length === 2 && names[0] === 'lex' && names[1] === 'word';

/** Throws a `Misfit` if some reading is certain not to fit. */
export function tabulate(value: Value, type: RecordType, { formPaths = FORM_PATHS, signature }: ReadOptions): Tables {
  const graph = new PlaceGraph(value);
  const { root } = graph;
  graph.countPaths(attributesRead(type, formPaths).flatMap((name) => root.children.get(name) ?? []));
  const routes = new Routes();
  const variables = new Variables();
  const inner = new InnerValues();
  const suspected: Row<Misfit>[] = [];

  function tableOf<T>(path: Path, read: (reader: SlotReader, reading: Reading) => T): Table<T> {
    const backtracker = new Backtracker();
    const rows: Row<T>[] = [];
    backtracker.explore(() => {
      const reading = new Reading(routes, variables, backtracker);
      const { decisions } = reading;
      try {
        rows.push({ decisions, result: read(new SlotReader(root, type, reading, inner, signature), reading) });
      } catch (thrown) {
        if (!(thrown instanceof Misfit && reading.hasGuessed)) throw thrown;
        suspected.push({ decisions, result: thrown });
      }
      if (rows.length + suspected.length <= MAX_ENTRIES) return false;
      throw new Misfit(
        path,
        `the choices that meet here have more than the limit of ${grouped(MAX_ENTRIES)} combinations`,
      );
    });
    return rows;
  }

  function checkRecords(record: RecordType, path: Path): void {
    if (path.length > 0) tableOf(path, (reader) => reader.checkRecord(path, record));
    for (const [index, field] of record.types.entries())
      if (field.kind === 'record') checkRecords(field, [...path, record.fields[index]!]);
  }

  const words = tableOf([], (reader) => reader.word(formPaths));
  tableOf([], (reader) => reader.checkDimensions());
  checkRecords(type, []);
  const slots = slotsOf(type).map((slot) => {
    const table = tableOf(slot.names, (reader) => reader.value(slot));
    return isWordSlot(slot) ? words : table;
  });
  const hubs = [...variables.sharing].map(([hub, isShared]) => ({
    isShared,
    paths: connectedWith(hub)
      .filter(({ paths }) => paths > 0)
      .map((place) => tableOf([], (_, reading) => (reading.representative(place) === hub ? place.paths : 0))),
  }));
  return { slots, hubs, suspected };
}
