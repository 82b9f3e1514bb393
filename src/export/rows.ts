import type { Instance } from '../features/instance.js';
import type { Value } from '../features/value.js';
import type { Plan } from '../lex4/plan.js';
import { append, slices } from '../support/collections.js';
import { escape, toJson } from './json.js';
import { writeDistinct } from './readings.js';

export const EXPORT_VERSION = 1;

/** How the rows of an export are framed. */
export const FORMATS = {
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

/** Text with holes: `texts` has one more item than `registers`, and the two alternate. */
interface Stencil {
  readonly texts: readonly string[];
  readonly registers: readonly number[];
}

function stencilOf(text: string): Stencil {
  const parts = text.split('\0');
  return { texts: parts.filter((_, i) => i % 2 === 0), registers: parts.filter((_, i) => i % 2 === 1).map(Number) };
}

const ROWS_PER_STENCIL = 256;
const PIECE_LENGTH = 1 << 16;

/** Each row is preceded by the separator. */
function stencilsOf(plan: Plan, { expand = false }: RowOptions, separator: string): Stencil[] {
  const byClass = new Map<string, Value[]>();
  for (const row of plan.rows) append(byClass, row.class, row.value);
  const rows = [...byClass].flatMap(([name, values]) => {
    const start = `${separator}{"base":"\u{0}0\0","class":${JSON.stringify(name)},"value":`;
    return writeDistinct(values, expand, toJson).map((value) => `${start}${value}}`);
  });
  return slices(rows, ROWS_PER_STENCIL).map((some) => stencilOf(some.join('')));
}

/** An export as a stream of pieces of text. All rows of a plan are laid out once, and then only filled in. */
export function* writeRows(
  bases: Iterable<readonly [plan: number, registers: readonly string[]]>,
  plans: { plan(id: number, classes?: readonly string[]): Plan; entry(id: number): { readonly uses: number } },
  format: Format,
  options: RowOptions,
): Generator<string> {
  const { head, separator, tail, empty } = FORMATS[format];
  /** Kept until the last base that has the plan is written. */
  const laidOut = new Map<number, { stencils: Stencil[]; uses: number }>();
  let started = false;
  let piece = '';
  for (const [id, raw] of bases) {
    let layout = laidOut.get(id);
    if (!layout)
      laidOut.set(
        id,
        (layout = {
          stencils: stencilsOf(plans.plan(id, options.classes), options, separator),
          uses: plans.entry(id).uses,
        }),
      );
    if (--layout.uses === 0) laidOut.delete(id);
    const values = raw.map(escape);
    for (const { texts, registers } of layout.stencils) {
      piece += started ? texts[0] : head + texts[0]!.slice(separator.length);
      started = true;
      for (let i = 0; i < registers.length; i++) piece += values[registers[i]!]! + texts[i + 1]!;
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = '';
    }
  }
  yield started ? piece + tail : head + empty;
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
