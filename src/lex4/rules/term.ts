import type { Constant } from '../../features/graph/node.js';
import type { Site } from '../../syntax/clause.js';

export type Operator = '&' | '&&' | '&~' | '-' | '--' | '-~';

/** An expression that is ready to be evaluated. */
export type Term = { readonly site: Site } & (
  | { readonly kind: 'top' }
  /** An atom may turn out to name a class or a type. */
  | { readonly kind: 'constant' | 'not'; readonly constant: Constant }
  | { readonly kind: 'variable'; readonly slot: number }
  | { readonly kind: 'pair'; readonly feature: string; readonly value: Term }
  | { readonly kind: 'chain'; readonly first: Term; readonly links: readonly Operation[] }
  | { readonly kind: 'or'; readonly alternatives: readonly Term[] }
  | { readonly kind: 'call'; readonly template: string; readonly args: readonly Term[] }
  | { readonly kind: 'reference'; readonly base: Term | undefined; readonly target: string }
  | Omit<Guard, 'site'>
  | { readonly kind: 'super'; readonly name: string }
  /**
   * A term whose alternatives can stay where they are, packed. That takes its independence from the rest of the
   * clause: the variables that it has in common with it, `outer`, must be bound to constants.
   */
  | { readonly kind: 'local'; readonly body: Term; readonly outer: readonly number[] }
);

/** `# if` or `# each_pair`, whose arguments after the first are evaluated later, if at all. */
export interface Guard {
  readonly kind: 'guard';
  readonly name: 'if' | 'each_pair';
  readonly subject: Term;
  readonly later: readonly Term[];
  /** Those arguments as they are written, and the texts of their constants. */
  readonly text: string;
  readonly literals: readonly string[];
  /** The variables that they have in common with the rest of the clause, sorted by name. */
  readonly outer: readonly { readonly name: string; readonly slot: number }[];
  /** Whether the condition gives a value to a variable of the first branch. */
  readonly binds: boolean;
  /** Whether the condition may be about the order. */
  readonly mayRelate: boolean;
  readonly site: Site;
}

export interface Operation {
  readonly operator: Operator;
  readonly operand: Term;
  readonly site: Site;
}

export const TOP = 'top';

/** Templates are told apart by their number of parameters. */
export function templateKey(name: string, arity: number): string {
  return `${name}/${arity}`;
}

export function templateName(key: string): string {
  return key.slice(0, key.lastIndexOf('/'));
}
