import type { Sort } from '../features/node.js';
import { printConstant } from '../features/print.js';
import { type ConstantValue, Tag, type Value } from '../features/value.js';
import type { Diagnostic } from '../text/diagnostic.js';
import type { Operand, Trace } from './trace.js';

/**
 * The outcome of realising a base, with holes for the texts that are the base's own. Bases that differ only in such
 * texts share a plan. Each fills the holes from its registers, of which the first is its name.
 */
export interface Plan {
  /** Sorted by class. */
  readonly rows: readonly { readonly class: string; readonly value: Value }[];
  readonly notes: readonly Diagnostic<Anchor>[];
}

/** A plan, with what it relies on. */
export interface FreshPlan extends Plan {
  readonly questions: readonly string[];
  /** The registers that hold atoms, which were found to name no class and no type. */
  readonly atoms: readonly number[];
  /** The other bases that were looked for. */
  readonly references: readonly Operand[];
  /** Any base that gives these observations has this plan. */
  readonly trace: Trace;
}

export type { Operand };

/** A place that stays valid when clauses move: a token of a rule, or of one of a base's definitions. */
export type Anchor =
  | { readonly rule: number; readonly token: number }
  | { readonly base: Operand; readonly definition: number; readonly token: number };

export function textOf(operand: Operand, registers: readonly string[]): string {
  return typeof operand === 'number' ? registers[operand]! : operand;
}

// No source holds a NUL, which leaves it free to mark holes.

/** The text of a constant that comes from a register. */
export function hole(register: number): string {
  return `\0${register}`;
}

export function operandOf(text: string): Operand {
  return text.charCodeAt(0) === 0 ? Number(text.slice(1)) : text;
}

/** A plan's value for one base. */
export function fillValue(value: Value, registers: readonly string[]): Value {
  const fillAll = (parts: readonly Value[]): Value[] => parts.map((part) => fillValue(part, registers));
  switch (value[0]) {
    case Tag.constant:
      return value[2].charCodeAt(0) === 0 ? [Tag.constant, value[1], textOf(operandOf(value[2]), registers)] : value;
    case Tag.open:
      return [Tag.open, value[1], value[2].map((each) => fillValue(each, registers) as ConstantValue), value[3]];
    case Tag.choice:
      return [Tag.choice, value[1], fillAll(value[2])];
    case Tag.structure:
      return [Tag.structure, value[1], value[2], value[3], fillAll(value[4])];
    default:
      return value;
  }
}

/** The names among which a suggestion is looked for. */
export type Candidates = 'bases' | 'types' | readonly string[];

/** A hole in a message: a constant of some sort, or a suggestion. */
export function messageHole(what: Sort | Candidates, operand: Operand): string {
  return `\0${JSON.stringify([what, operand])}\0`;
}

export function fillMessage(
  message: string,
  registers: readonly string[],
  suggest: (name: string, among: Candidates) => string,
): string {
  const fill = (part: string): string => {
    const [sort, operand] = JSON.parse(part) as Parameters<typeof messageHole>;
    const text = textOf(operand, registers);
    if (sort === 'bases' || sort === 'types' || typeof sort === 'object') return suggest(text, sort);
    return printConstant({ sort, text: text.length > 200 ? `${text.slice(0, 200)}…` : text });
  };
  return message
    .split('\0')
    .map((part, index) => (index % 2 === 1 ? fill(part) : part))
    .join('');
}
