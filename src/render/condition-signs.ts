import type { LinkKind } from '../features/order/precedence-graph.js';

/** What stands between the two ends of a link, in text and in LaTeX. */
export const LINK_SIGNS: Readonly<Record<LinkKind, readonly [text: string, latex: string]>> = {
  has: ['∋', '\\ni'],
  includes: ['⊇', '\\supseteq'],
  first: ['starts with', '\\textrm{ starts with }'],
  precedes: ['<', '<'],
  precedes_eq: ['≤', '\\leq'],
  just_before: ['⋖', '\\mathrel{<\\mkern-9mu\\cdot}'],
  all_precede: ['≪', '\\ll'],
  all_precede_eq: ['≪=', '\\ll='],
};

/** The words around the arguments of any other condition. */
export const GUARD_WORDS: Readonly<Record<string, readonly string[]>> = {
  if: ['if', 'meets', 'with', 'gives'],
  each_pair: ['each pair of', 'meets', 'with'],
  is: ['is'],
};
