import type { Language } from './language.js';

/** The token types that change the depth of nesting. */
export interface Nesting {
  readonly open: readonly string[];
  readonly close: readonly string[];
  /** Each of these adds a level that lasts until the next separator, as the colons do in `a: b: c & d`. */
  readonly prefixes?: readonly string[];
  readonly separators?: readonly string[];
}

/** Makes a check for the first token that lies deeper than `limit`, so that no later recursion overflows the stack. */
export function nestingCheck(
  { open, close, prefixes = [], separators = [] }: Nesting,
  limit: number,
): NonNullable<Language['tooDeep']> {
  return (types) => {
    // The depth just inside each bracket that is still open.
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
