import type { Instance } from '../features/value/instance.js';
import type { Value } from '../features/value/value.js';
import { Blocks, type Piece } from '../support/blocks.js';
import { append, slices } from '../support/collections.js';
import { escape, toJson } from './json.js';
import { writeDistinct } from './readings.js';
import { type EncodedArguments, RowTemplate, textPlaceholder } from './row-template.js';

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

/** Goes through bases, and shows the arguments of one at a time. */
export interface RecordCursor extends EncodedArguments {
  /** Bases of one group have the same rows, but for their arguments. */
  readonly group: number;
  /** Moves to the next base; false if there is none. */
  next(): boolean;
}

/** What the bases of each group have in common. */
export interface SharedRows {
  /** The values have placeholders for a base's arguments, of which the first is its name. */
  rowsOf(group: number): readonly Pick<Instance, 'class' | 'value'>[];
  /** The number of bases in the group. */
  sizeOf(group: number): number;
}

const ROWS_PER_TEMPLATE = 256;
const BLOCK_BYTES = 2 ** 18;

/** Each row is preceded by the separator. */
function templatesOf(rows: ReturnType<SharedRows['rowsOf']>, expand: boolean, separator: string): RowTemplate[] {
  const byClass = new Map<string, Value[]>();
  for (const row of rows) append(byClass, row.class, row.value);
  const texts = [...byClass].flatMap(([name, values]) => {
    const start = `${separator}{"base":"${textPlaceholder(0)}","class":${JSON.stringify(name)},"value":`;
    return writeDistinct(values, expand, toJson).map((value) => `${start}${value}}`);
  });
  return slices(texts, ROWS_PER_TEMPLATE).map((some) => new RowTemplate(some.join('')));
}

/** An export in pieces that end with whole rows. The rows of a group are laid out once, and then only filled in. */
export function* writeRows(base: RecordCursor, shared: SharedRows, format: Format, expand = false): Generator<Piece> {
  const { head, separator, tail, empty } = FORMATS[format];
  // A group's templates are dropped when its last base has been written.
  const layouts: ({ templates: RowTemplate[]; basesLeft: number } | undefined)[] = [];
  const blocks = new Blocks(BLOCK_BYTES);
  let started = false;
  yield head;
  while (base.next()) {
    const { group } = base;
    const layout = (layouts[group] ??= {
      templates: templatesOf(shared.rowsOf(group), expand, separator),
      basesLeft: shared.sizeOf(group),
    });
    if (--layout.basesLeft === 0) layouts[group] = undefined;
    for (let index = 0; index < layout.templates.length; index++) {
      const template = layout.templates[index]!;
      const room = template.maxLength(base);
      if (!blocks.hasRoom(room)) yield blocks.turn(room);
      blocks.used = template.fill(base, blocks.view, blocks.used, started ? 0 : separator.length);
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
