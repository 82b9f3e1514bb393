import type { NodeKind } from './definitions.js';

/** What can be said of one node without a variable. */
export type NodeTest =
  | { readonly kind: 'and' | 'or'; readonly parts: readonly NodeTest[] }
  | { readonly kind: 'not'; readonly part: NodeTest }
  | { readonly kind: 'type'; readonly nodes: NodeKind }
  /** The node has the feature, with such a value. */
  | { readonly kind: 'feature'; readonly name: string; readonly admits: (value: string) => boolean }
  | { readonly kind: 'id'; readonly id: string }
  | { readonly kind: 'root' | 'continuous' }
  | { readonly kind: 'arity' | 'tokenarity'; readonly least: number; readonly most: number };

export interface NodeRelation {
  readonly kind: 'dominance' | 'precedence' | 'left' | 'right' | 'sibling' | 'ordered sibling' | 'secondary';
  /** The distance, for the first two kinds. */
  readonly least: number;
  readonly most: number;
  readonly label?: string;
}

/** A query with its negations pushed inwards. Variables are numbered slots; `slots` lists those of a part. */
export type QueryFormula = { readonly slots: readonly number[] } & (
  | { readonly kind: 'and' | 'or'; readonly parts: readonly QueryFormula[] }
  /** Over a node. */
  | { readonly kind: 'test'; readonly test: NodeTest }
  /** Over a node and a value: the feature has that value or, if negated, has another or none. */
  | { readonly kind: 'value'; readonly feature: string; readonly isNegated: boolean }
  /** Over a node and a feature record. */
  | { readonly kind: 'record' }
  /** Over two nodes. */
  | { readonly kind: 'relation'; readonly relation: NodeRelation; readonly isNegated: boolean }
  /** Over the arguments of a template that is not written out. */
  | { readonly kind: 'call'; readonly template: QueryTemplate }
);

export type VariableSort = 'node' | 'value' | 'record';

/** Its parameters are its first slots. */
export interface QueryTemplate {
  readonly arity: number;
  readonly sorts: (VariableSort | undefined)[];
  body?: QueryFormula;
}

export interface TigerQuery {
  readonly formula: QueryFormula;
  /** What a match consists of: the query's own variables, and its nodes without a name. */
  readonly variables: readonly { readonly name?: string; readonly slot: number; readonly sort: VariableSort }[];
}

export const testOf = (node: number, test: NodeTest): QueryFormula => ({ kind: 'test', test, slots: [node] });

/** Tests of one node become one test, which a single look at the node decides. */
export function junction(kind: 'and' | 'or', operands: readonly QueryFormula[]): QueryFormula {
  const flat = operands.flatMap((each) => (each.kind === kind ? each.parts : [each]));
  const tests = new Map<number, NodeTest[]>();
  for (const each of flat)
    if (each.kind === 'test') tests.set(each.slots[0]!, [...(tests.get(each.slots[0]!) ?? []), each.test]);
  const parts = [
    ...[...tests].map(([node, some]) => testOf(node, some.length > 1 ? { kind, parts: some } : some[0]!)),
    ...flat.filter((each) => each.kind !== 'test'),
  ];
  return parts.length === 1 ? parts[0]! : { kind, parts, slots: [...new Set(parts.flatMap(({ slots }) => slots))] };
}

export function sizeOf(formula: QueryFormula): number {
  return 'parts' in formula ? formula.parts.reduce((sum, part) => sum + sizeOf(part), 0) : 1;
}

export function renameSlots(formula: QueryFormula, slotOf: (slot: number) => number): QueryFormula {
  if ('parts' in formula)
    return junction(
      formula.kind,
      formula.parts.map((part) => renameSlots(part, slotOf)),
    );
  return { ...formula, slots: formula.slots.map(slotOf) };
}
