import type { Sort } from '../../features/node.js';
import { ValueGraph, nameOf } from '../../features/value-graph.js';
import { type ConstantValue, Tag, type Value } from '../../features/value.js';
import { type Plan, operandOf } from '../../lex4/plan.js';
import type { Trace } from '../../lex4/trace.js';
import { remember } from '../../support/collections.js';
import { type Forms, attributeKey } from './page-filter.js';

/** A plan as the store holds it. With each word spelt once, it is smaller than its JSON and quicker to read. */
export interface StoredPlan {
  readonly forms: Forms;
  readonly words: readonly string[];
  /** For each row, its class and where its value starts among the codes. */
  readonly rows: readonly (readonly [name: string, start: number])[];
  /**
   * The values in prefix order, as LEB128 numbers in base64.
   * A list is its length and its items, and a text is its index in `words`.
   */
  readonly codes: string;
  readonly notes: Plan['notes'];
  /** In LeX4. */
  readonly trace?: Trace;
}

function formsIn(rows: Plan['rows']): Forms {
  const names = new Map<string, Set<string>>();
  for (const { value } of rows) {
    const graph = new ValueGraph(value);
    const visit = (part: Value, attribute: string): void => {
      const node = graph.resolve(part);
      const name = nameOf(node);
      if (name !== undefined) remember(names, attribute, () => new Set<string>()).add(name);
      else if (node[0] === Tag.choice) for (const each of node[2]) visit(each, attribute);
      else if (node[0] === Tag.structure && node === part)
        node[4].forEach((each, index) => visit(each, node[3][index]!));
    };
    visit(value, '');
  }
  return [...names].map(([attribute, texts]) => [attributeKey(attribute), [...texts].map(operandOf)]);
}

export function encodePlan({ rows, notes }: Plan): StoredPlan {
  const indexes = new Map<string, number>();
  const bytes: number[] = [];
  const number = (code: number): void => {
    for (; code >= 0x80; code >>>= 7) bytes.push((code & 0x7f) | 0x80);
    bytes.push(code);
  };
  const word = (text: string): void => {
    let index = indexes.get(text);
    if (index === undefined) indexes.set(text, (index = indexes.size));
    number(index);
  };
  const list = <T>(items: readonly T[], write: (item: T) => void): void => {
    number(items.length);
    for (const item of items) write(item);
  };
  const value = (each: Value): void => {
    number(each[0]);
    if (each[0] === Tag.constant) {
      word(each[1]);
      return word(each[2]);
    }
    number(each[1]);
    if (each[0] === Tag.choice) {
      list(each[2], value);
    } else if (each[0] === Tag.open) {
      list(each[2], value);
      list(each[3], word);
    } else if (each[0] === Tag.structure) {
      list(each[2], word);
      list(each[3], word);
      for (const inner of each[4]) value(inner);
    }
  };
  const starts = rows.map((row) => {
    const start = bytes.length;
    value(row.value);
    return [row.class, start] as const;
  });
  return {
    forms: formsIn(rows),
    words: [...indexes.keys()],
    rows: starts,
    codes: Buffer.from(bytes).toString('base64'),
    notes,
  };
}

/** With `classes`, only their rows. */
export function decodePlan({ words, rows, codes, notes }: StoredPlan, classes?: readonly string[]): Plan {
  const bytes = Buffer.from(codes, 'base64');
  let at = 0;
  const next = (): number => {
    const byte = bytes[at++]!;
    return byte < 0x80 ? byte : (byte & 0x7f) + 0x80 * next();
  };
  const word = (): string => words[next()]!;
  const list = <T>(read: () => T): T[] => {
    const items: T[] = [];
    for (let count = next(); count > 0; count--) items.push(read());
    return items;
  };
  const value = (): Value => {
    const tag = next() as Value[0];
    if (tag === Tag.constant) return [tag, word() as Sort, word()];
    const id = next();
    if (tag === Tag.reference) return [tag, id];
    if (tag === Tag.choice) return [tag, id, list(value)];
    if (tag === Tag.open) return [tag, id, list(() => value() as ConstantValue), list(word)];
    const type = list(word);
    const features = list(word);
    return [tag, id, type, features, features.map(value)];
  };
  const row = ([name, start]: StoredPlan['rows'][number]): Plan['rows'][number] => {
    at = start;
    return { class: name, value: value() };
  };
  return { rows: rows.filter(([name]) => classes?.includes(name) ?? true).map(row), notes };
}
