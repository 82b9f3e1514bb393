import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { printConstant } from '../../features/value/print.js';
import {
  type ConstantValue,
  type Sort,
  type Value,
  constantValue,
  mapParts,
  openValue,
} from '../../features/value/value.js';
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
  switch (value.kind) {
    case 'constant':
      return value.text.charCodeAt(0) === 0
        ? constantValue(value.sort, textOf(operandOf(value.text), registers))
        : value;
    case 'open':
      return openValue(
        value.id,
        value.excluded.map((each) => fillValue(each, registers) as ConstantValue),
        value.classes,
      );
    case 'reference':
      return value;
    default:
      return mapParts(value, (part) => fillValue(part, registers));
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
