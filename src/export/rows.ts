import type { Instance } from '../features/value/instance.js';
import type { Value } from '../features/value/value.js';
import type { Plan } from '../lex4/sharing/plan.js';
import { Blocks, type Piece } from '../support/blocks.js';
import { append, slices } from '../support/collections.js';
import { escape, toJson } from './json.js';
import { writeDistinct } from './readings.js';
import { type Registers, RowTemplate } from './row-template.js';

export const EXPORT_VERSION = 1;

/** How the rows of an export are framed. */
const FORMATS = {
  json: {
    head: `{"format":"lexc","version":${EXPORT_VERSION},"rows":[\n`,
    separator: ',\n',
    tail: '\n]}\n',
    empty: ']}\n',
  },
  jsonl: { head: '', separator: '\n', tail: '\n', empty: '' },
};

export type Format = keyof typeof FORMATS;

export interface RowOptions {
  /** Only these classes. */
  readonly classes?: readonly string[];
  /** Multiply all disjunctions out. */
  readonly expand?: boolean;
}

/** Bases, one at a time. */
export interface RecordCursor extends Registers {
  readonly plan: number;
  /** Moves to the next base; false if there is none. */
  next(): boolean;
}

const ROWS_PER_STENCIL = 256;
const BLOCK_BYTES = 2 ** 18;

/** Each row is preceded by the separator. */
function stencilsOf(plan: Plan, { expand = false }: RowOptions, separator: string): RowTemplate[] {
  const byClass = new Map<string, Value[]>();
  for (const row of plan.rows) append(byClass, row.class, row.value);
  const rows = [...byClass].flatMap(([name, values]) => {
    const start = `${separator}{"base":"\u{0}0\0","class":${JSON.stringify(name)},"value":`;
    return writeDistinct(values, expand, toJson).map((value) => `${start}${value}}`);
  });
  return slices(rows, ROWS_PER_STENCIL).map((some) => new RowTemplate(some.join('')));
}

interface Plans {
  plan(id: number, classes?: readonly string[]): Plan;
  entry(id: number): { readonly uses: number };
}

/** An export in pieces that end with whole rows. All rows of a plan are laid out once, and then only filled in. */
export function* writeRows(base: RecordCursor, plans: Plans, format: Format, options: RowOptions): Generator<Piece> {
  const { head, separator, tail, empty } = FORMATS[format];
  /** Kept until the last base that has the plan is written. */
  const laidOut: ({ stencils: RowTemplate[]; uses: number } | undefined)[] = [];
  const blocks = new Blocks(BLOCK_BYTES);
  let started = false;
  yield head;
  while (base.next()) {
    const id = base.plan;
    const layout = (laidOut[id] ??= {
      stencils: stencilsOf(plans.plan(id, options.classes), options, separator),
      uses: plans.entry(id).uses,
    });
    if (--layout.uses === 0) laidOut[id] = undefined;
    for (let index = 0; index < layout.stencils.length; index++) {
      const stencil = layout.stencils[index]!;
      const room = stencil.room(base);
      if (!blocks.hasRoom(room)) yield blocks.turn(room);
      blocks.used = stencil.fill(base, blocks.view, blocks.used, started ? 0 : separator.length);
      started = true;
    }
  }
  yield blocks.turn();
  yield started ? tail : empty;
}

/** The same text for instances that come one by one. */
export function* writeInstances(instances: Iterable<Instance>, format: Format): Generator<string> {
  const { head, separator, tail, empty } = FORMATS[format];
  let started = false;
  for (const { base, class: name, value } of instances) {
    yield `${started ? separator : head}{"base":"${escape(base)}","class":"${escape(name)}","value":${toJson(value)}}`;
    started = true;
  }
  yield started ? tail : head + empty;
}
