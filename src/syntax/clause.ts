import { type Location, type Source, locate } from '../diagnostics/source.js';
import { compareText } from '../support/collections.js';
import { fingerprint } from '../support/fingerprint.js';

/** A token as a syntax tree holds it: without its text, so that all clauses of one shape can share the tree. */
export interface Leaf {
  readonly type: string;
  /** Its index among the clause's tokens. */
  readonly at: number;
  /** Its index among the clause's words; -1 for punctuation. */
  readonly word: number;
}

export interface Token {
  readonly type: string;
  readonly text: string;
  readonly offset: number;
}

/** What all clauses with the same sequence of token types have in common. */
export interface Shape<Tree> {
  readonly tree: Tree;
  readonly fingerprint: number;
  /** Finds a clause's tokens again. They are only needed for diagnostics, so no clause keeps them. */
  readonly tokensOf: (clause: Clause) => readonly Token[];
}

/** One definition or directive. */
export class Clause<Tree = unknown> {
  constructor(
    readonly source: Source,
    readonly start: number,
    readonly end: number,
    readonly shape: Shape<Tree>,
    /** The names, numbers and strings, unquoted. */
    readonly words: readonly string[],
  ) {}

  get tree(): Tree {
    return this.shape.tree;
  }

  /** Depends on the tokens alone: not on position, spacing or comments. */
  get fingerprint(): number {
    return fingerprint(this.words, this.shape.fingerprint);
  }

  text(leaf: Leaf): string {
    return this.words[leaf.word]!;
  }

  site(leaf: Leaf): Site {
    return { clause: this, token: leaf.at };
  }
}

/** A clause as plain data. Its shape goes by its fingerprint. */
export type PlainClause = readonly [start: number, end: number, shape: number, words: readonly string[]];

export const plainClause = ({ start, end, shape, words }: Clause): PlainClause => [
  start,
  end,
  shape.fingerprint,
  words,
];

/** Where something was written. */
export interface Site {
  readonly clause: Clause;
  readonly token: number;
}

/** A place in a text that is not made of clauses. */
export function siteAt(source: Source, offset: number, length: number): Site {
  const token = { type: '', offset, text: source.text.slice(offset, offset + length) };
  const shape = { tree: undefined, fingerprint: 0, tokensOf: () => [token] };
  return { clause: new Clause(source, offset, offset + length, shape, []), token: 0 };
}

export function locateSite({ clause, token }: Site): Location {
  const tokens = clause.shape.tokensOf(clause);
  const { offset, text } = tokens[Math.min(token, tokens.length - 1)]!;
  return locate(clause.source, offset, text.length);
}

/** `file:line`. */
export function placeOf(site: Site): string {
  const { file, line } = locateSite(site);
  return `${file}:${line}`;
}

/** An order by content, so that moving a clause changes no result. Only equal clauses go by their place. */
export function compareClauses(a: Clause, b: Clause): number {
  const index = a.words.findIndex((word, i) => word !== b.words[i]);
  if (index >= 0) return compareText(a.words[index]!, b.words[index] ?? '') || 1;
  return a.words.length - b.words.length || a.shape.fingerprint - b.shape.fingerprint || comparePlaces(a, b);
}

export function comparePlaces(a: Clause, b: Clause): number {
  return compareText(a.source.name, b.source.name) || a.source.firstLine - b.source.firstLine || a.start - b.start;
}
