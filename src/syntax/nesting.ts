import type { Language } from './language.js';

export interface Nesting {
  readonly open: readonly string[];
  readonly close: readonly string[];
  /** Each of these adds a level, up to the next of the `separators`. */
  readonly prefixes?: readonly string[];
  readonly separators?: readonly string[];
}

/** Finds the first token that lies deeper than `limit`. */
export function nestingCheck(
  { open, close, prefixes = [], separators = [] }: Nesting,
  limit: number,
): NonNullable<Language['tooDeep']> {
  return (types) => {
    const enclosing: number[] = [];
    let depth = 0;
    for (const [index, type] of types.entries()) {
      if (open.includes(type)) enclosing.push(++depth);
      else if (close.includes(type)) depth = (enclosing.pop() ?? 1) - 1;
      else if (prefixes.includes(type)) depth++;
      else if (separators.includes(type)) depth = enclosing.at(-1) ?? 0;
      if (depth > limit) return { index, limit };
    }
    return undefined;
  };
}
