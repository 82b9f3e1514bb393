import { type StructureValue, Tag, type Value } from './value.js';

/**
 * The constraints that stay open in a finished value stand under this attribute, which is the last one of its root, or
 * of the root of their alternative. No source can spell it.
 */
export const CONDITIONS = '\n';

/**
 * A link with its two ends; or `if` and `each_pair`, with their first argument, the text of the others, a structure of
 * the variables in that text, and perhaps a value; or `is`, which gives a root that is no structure its value.
 */
export interface Condition {
  readonly name: string;
  readonly args: readonly Value[];
}

const numbered = (type: readonly string[], items: readonly Value[]): Value => [
  Tag.structure,
  0,
  type,
  items.map((_, index) => String(index + 1)),
  items,
];

export const hasConditions = (value: Value): value is StructureValue =>
  value[0] === Tag.structure && value[3].at(-1) === CONDITIONS;

export function conditionsOf(value: Value): Condition[] {
  const entries = hasConditions(value) ? ((value[4].at(-1) as StructureValue)[4] as readonly StructureValue[]) : [];
  return entries.map(([, , [name], , args]) => ({ name: name!, args }));
}

export function withoutConditions(value: StructureValue): StructureValue {
  const [tag, id, type, features, values] = value;
  return features.at(-1) === CONDITIONS ? [tag, id, type, features.slice(0, -1), values.slice(0, -1)] : value;
}

export function withConditions(value: StructureValue, conditions: readonly Condition[]): StructureValue {
  const [tag, id, type, features, values] = withoutConditions(value);
  const list = numbered(
    [],
    conditions.map(({ name, args }) => numbered([name], args)),
  );
  return [tag, id, type, [...features, CONDITIONS], [...values, list]];
}
