import { remember } from '../support/collections.js';
import { printPath, quoteAtom, quoteString } from '../text/tokens.js';
import type { Sort } from './node.js';
import { type ConstantValue, Tag, type Value } from './value.js';

/** Writes a constant. */
export type Spelling = (constant: { readonly sort: Sort; readonly text: string }) => string;

export const printConstant: Spelling = ({ sort, text }) =>
  sort === 'atom' ? quoteAtom(text) : sort === 'string' ? quoteString(text) : text;

/** A type by its parts. */
export function printName(parts: readonly string[]): string {
  return parts.length === 1 ? quoteAtom(parts[0]!) : `(${parts.map(quoteAtom).join(' & ')})`;
}

/** Operands joined by one operator. */
interface Group {
  readonly operator: '&' | '\\';
  readonly parts: readonly Part[];
}

/** A text, and the group in brackets that follows it. */
interface Part {
  readonly head: string;
  readonly group?: Group;
}

function partOf(head: string, group: Group): Part {
  const [only, second] = group.parts;
  return second ? { head, group } : { head: head + only!.head, group: only!.group };
}

function groupOf(value: Value, variable: (id: number) => string, spell: Spelling): Group {
  const words = (...heads: string[]): Part[] => heads.map((head) => ({ head }));
  const constant = ([, sort, text]: ConstantValue): string => spell({ sort, text });
  if (value[0] === Tag.constant) return { operator: '&', parts: words(constant(value)) };
  const parts = value[1] === 0 ? [] : words(variable(value[1]));
  if (value[0] === Tag.open) {
    const [, , not, classes] = value;
    parts.push(
      ...words(...classes.map(quoteAtom), ...not.map((each) => `~${printConstant({ sort: each[1], text: each[2] })}`)),
    );
  } else if (value[0] === Tag.structure) {
    const [, , type, features, values] = value;
    parts.push(...words(...type.map(quoteAtom)));
    features.forEach((name, i) => parts.push(partOf(`${printPath([name])}: `, groupOf(values[i]!, variable, spell))));
  } else if (value[0] === Tag.choice) {
    const choice: Group = { operator: '\\', parts: value[2].map((each) => partOf('', groupOf(each, variable, spell))) };
    if (parts.length === 0) return choice;
    parts.push({ head: '', group: choice });
  }
  return { operator: '&', parts: parts.length > 0 ? parts : words('top') };
}

function onOneLine({ operator, parts }: Group): string {
  return parts.map(({ head, group }) => head + (group ? `(${onOneLine(group)})` : '')).join(` ${operator} `);
}

function layOut(group: Group, indent: string, width: number): string {
  const line = onOneLine(group);
  if (indent.length + line.length <= width) return indent + line;
  const lines = group.parts.map(({ head, group: inner }) => {
    const flat = indent + head + (inner ? `(${onOneLine(inner)})` : '');
    if (!inner || flat.length + 2 <= width) return flat;
    return `${indent}${head}(\n${layOut(inner, `${indent}  `, width)}\n${indent})`;
  });
  return lines.join(` ${group.operator}\n`);
}

/** A value as a LeX4 expression that evaluates to it. Shared nodes become the variables `X1`, `X2` and so on. */
export function printValue(value: Value, width = 100, spell = printConstant): string {
  const names = new Map<number, string>();
  const variable = (id: number): string => remember(names, id, () => `X${names.size + 1}`);
  return layOut(groupOf(value, variable, spell), '', width);
}
