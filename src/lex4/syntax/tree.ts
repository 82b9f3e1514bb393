import type { Sort } from '../../features/value/value.js';
import type { Clause, Leaf } from '../../syntax/clause.js';

/** The syntax trees of LeX4. A tree is shared by all clauses of one shape; the words are in the clause. */
export type Expression =
  | Literal
  | Variable
  | Binary
  | { readonly kind: 'group'; readonly inner: Expression }
  | { readonly kind: 'pair'; readonly feature: Leaf; readonly value: Expression }
  | { readonly kind: 'not'; readonly mark: Leaf; readonly operand: Literal }
  | { readonly kind: 'call'; readonly name: Leaf; readonly args: readonly Expression[] }
  | { readonly kind: 'reference'; readonly mark: Leaf; readonly base?: Literal | Variable; readonly target: Leaf };

export interface Literal {
  readonly kind: 'constant';
  readonly leaf: Leaf;
  readonly negative?: boolean;
}

export interface Variable {
  readonly kind: 'variable';
  readonly leaf: Leaf;
}

export interface Binary {
  readonly kind: 'binary';
  readonly operator: Leaf;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Inheriting<Kind> {
  readonly kind: Kind;
  readonly name: Leaf;
  readonly supers: Expression;
  readonly body: Expression;
}

export interface TemplateTree {
  readonly kind: 'template';
  readonly name: Leaf;
  readonly parameters: readonly Expression[];
  readonly body: Expression;
}

/** A token among the arguments of a directive; for a bracket, with what it encloses. */
export interface GoalPart {
  readonly leaf: Leaf;
  readonly inner?: readonly GoalPart[];
}

export interface DirectiveTree {
  readonly kind: 'directive';
  /** A goal without a name is a list of files. */
  readonly goals: readonly { readonly name?: Leaf; readonly parts: readonly GoalPart[] }[];
}

export type BaseClause = Clause<Inheriting<'base'>>;
export type ClassClause = Clause<Inheriting<'class'>>;
export type TemplateClause = Clause<TemplateTree>;
export type Tree = Inheriting<'base'> | Inheriting<'class'> | TemplateTree | DirectiveTree;

export function isKind<Kind extends Tree['kind']>(
  clause: Clause<Tree>,
  kind: Kind,
): clause is Clause<Extract<Tree, { kind: Kind }>> {
  return clause.tree.kind === kind;
}

export function nameOf(clause: Clause<{ readonly name: Leaf }>): string {
  return clause.text(clause.tree.name);
}

export function sortOf({ leaf }: Literal): Sort {
  return leaf.type === '<string>' ? 'string' : leaf.type === '<integer>' ? 'integer' : 'atom';
}

/** A constant's text, with one spelling for each integer. */
export function literalText(clause: Clause, literal: Literal): string {
  const word = clause.text(literal.leaf);
  if (literal.leaf.type !== '<integer>') return word;
  const digits = word.replace(/^0+(?=\d)/, '');
  return literal.negative && digits !== '0' ? `-${digits}` : digits;
}

/** Flattens a chain of `\`, or else of the operators that bind like `&`. It loops, since a chain may be very long. */
export function unchain(expression: Expression, disjunctive: boolean): { first: Expression; links: Binary[] } {
  const links: Binary[] = [];
  let first = expression;
  for (; first.kind === 'binary' && (first.operator.type === '\\') === disjunctive; first = first.left)
    links.push(first);
  return { first, links: links.reverse() };
}

/** The operands of the `\` operators that stand outside all brackets. */
export function alternativesOf(expression: Expression): Expression[] {
  const { first, links } = unchain(expression, true);
  return [first, ...links.map((link) => link.right)];
}

/** The constants and variables of an expression, from left to right. */
export function leavesOf(root: Expression): (Literal | Variable)[] {
  const leaves: (Literal | Variable)[] = [];
  const agenda = [root];
  for (let next = agenda.pop(); next; next = agenda.pop()) {
    if (next.kind === 'constant' || next.kind === 'variable') leaves.push(next);
    else if (next.kind === 'binary') agenda.push(next.right, next.left);
    else if (next.kind === 'group') agenda.push(next.inner);
    else if (next.kind === 'pair') agenda.push(next.value);
    else if (next.kind === 'not') agenda.push(next.operand);
    else if (next.kind === 'call') agenda.push(...next.args.toReversed());
    else if (next.base) agenda.push(next.base);
  }
  return leaves;
}

/** A token at or near the start of an expression. */
export function firstLeaf(expression: Expression): Leaf {
  let part = expression;
  while (part.kind === 'binary' || part.kind === 'group') part = part.kind === 'binary' ? part.left : part.inner;
  if (part.kind === 'not' || part.kind === 'reference') return part.mark;
  return part.kind === 'pair' ? part.feature : part.kind === 'call' ? part.name : part.leaf;
}

// Postprocessors for grammar.ne. Each gets the symbols that its rule has matched.

export const name = ([leaf]: readonly unknown[]): Literal => ({ kind: 'constant', leaf: leaf as Leaf });

export const group = ([, inner]: readonly unknown[]): Expression => ({ kind: 'group', inner: inner as Expression });

export const binary = ([left, operator, right]: readonly unknown[]): Binary =>
  ({ kind: 'binary', operator, left, right }) as Binary;
