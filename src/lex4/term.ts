import type { Constant } from '../features/node.js';
import type { Site } from '../text/clause.js';

export type Operator = '&' | '&&' | '&~' | '-' | '--' | '-~';

/** An expression that is ready to be evaluated. */
export type Term = { readonly site: Site } & (
  | { readonly kind: 'top' }
  /** An atom may turn out to name a class or a type. */
  | { readonly kind: 'constant' | 'not'; readonly constant: Constant }
  | { readonly kind: 'variable'; readonly slot: number }
  | { readonly kind: 'pair'; readonly feature: string; readonly value: Term }
  | { readonly kind: 'chain'; readonly first: Term; readonly links: readonly Link[] }
  | { readonly kind: 'or'; readonly alternatives: readonly Term[] }
  | { readonly kind: 'call'; readonly template: string; readonly args: readonly Term[] }
  | { readonly kind: 'reference'; readonly base: Term | undefined; readonly target: string }
  | { readonly kind: 'super'; readonly name: string }
  /**
   * A term whose alternatives can stay where they are, packed. That takes its independence from the rest of the
   * clause: the variables that it has in common with it, `outer`, must be bound to constants.
   */
  | { readonly kind: 'local'; readonly body: Term; readonly outer: readonly number[] }
);

export interface Link {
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
