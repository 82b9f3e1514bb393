import type { Shape } from './clause.js';

// What a character can be. Everything else is punctuation, and stands in a skeleton as its own code.
const [MARK, SPACE, SMALL, CAPITAL, DIGIT, FOLLOWER, OTHER] = [0, 1, 2, 3, 4, 5, 6];
const [QUOTE, DOUBLE_QUOTE, STOP, PERCENT, SLASH, STAR, LF] = [0x27, 0x22, 0x2e, 0x25, 0x2f, 0x2a, 0x0a];
/** In a skeleton, keywords are numbered from here. */
const KEYWORD = 0x100;

const UNKNOWN = 0xff;
const KINDS = new Uint8Array(0x10000).fill(UNKNOWN);

function classify(code: number): number {
  const character = String.fromCharCode(code);
  if (code < 0x80) {
    if (/[ \t\n]/.test(character)) return SPACE;
    if (/\w/.test(character)) return /[a-z]/.test(character) ? SMALL : /\d/.test(character) ? DIGIT : CAPITAL;
    return code < 0x20 ? OTHER : MARK;
  }
  if (/[\p{Ll}\p{Lo}\p{Lm}]/u.test(character)) return SMALL;
  return /[\p{Lu}\p{Lt}]/u.test(character) ? CAPITAL : /[\p{M}\p{N}]/u.test(character) ? FOLLOWER : OTHER;
}

function kindOf(code: number): number {
  const kind = KINDS[code]!;
  return kind === UNKNOWN ? (KINDS[code] = classify(code)) : kind;
}

/** A point in the tree of all skeletons seen. */
export class Skeleton<Tree> {
  /** Set by the reader, once the lexer and the parser have confirmed a clause that ends here. */
  shape: Shape<Tree> | undefined = undefined;
  /** That clause, and how many have followed it. */
  sample = '';
  uses = 0;
  /** The word that last led here. The next clause often has the same, and then shares the string. */
  word = '';
  private code = -1;
  private first: Skeleton<Tree> | undefined = undefined;
  private others: Map<number, Skeleton<Tree>> | undefined = undefined;

  after(code: number): Skeleton<Tree> {
    if (code === this.code) return this.first!;
    if (!this.first) {
      this.code = code;
      return (this.first = new Skeleton());
    }
    let next = this.others?.get(code);
    if (!next) (this.others ??= new Map()).set(code, (next = new Skeleton()));
    return next;
  }
}

/** Longer clauses are seldom repeated. */
const MAX_SKELETON = 2_000;

/**
 * Reads a clause ten times as fast as the lexer, but learns only its words and its skeleton: its punctuation, its
 * spaces and the kinds of its words. That is enough to tell that it has the shape of an earlier clause.
 */
export class Skimmer<Tree> {
  /** Where the last `skim` has found the first thing that is no space. */
  start = 0;
  // What the last successful one has found.
  end = 0;
  words: string[] = [];
  private readonly root = new Skeleton<Tree>();
  private readonly scratch: string[] = [];

  constructor(private readonly keywords: readonly string[]) {}

  /** The skeleton of the clause that follows `offset`; undefined if anything about it is unusual. */
  skim(text: string, offset: number): Skeleton<Tree> | undefined {
    const { scratch } = this;
    let node = this.root;
    let count = 0;
    let at = (this.start = skipSpace(text, offset));
    for (let steps = 0; at < text.length && steps < MAX_SKELETON; steps++) {
      const code = text.charCodeAt(at);
      const kind = kindOf(code);
      if (kind === MARK && code !== QUOTE && code !== DOUBLE_QUOTE && code !== PERCENT && code !== SLASH) {
        node = node.after(code);
        at++;
        if (code !== STOP) continue;
        if (at < text.length && kindOf(text.charCodeAt(at)) !== SPACE) return undefined;
        this.end = at;
        this.words = scratch.slice(0, count);
        return node;
      }
      if (code === QUOTE || code === DOUBLE_QUOTE) {
        const close = closingQuote(text, at);
        if (close < 0) return undefined;
        node = node.after(code);
        scratch[count++] = wordAt(text, at + 1, close, node);
        at = close + 1;
      } else if (kind >= SMALL && kind <= DIGIT) {
        const end = wordEnd(text, at, kind);
        if (end < 0) return undefined;
        node = node.after(kind);
        const word = (scratch[count++] = wordAt(text, at, end, node));
        for (let i = 0; i < this.keywords.length; i++) if (word === this.keywords[i]) node = node.after(KEYWORD + i);
        at = end;
      } else {
        const next = skipSpace(text, at);
        if (next === at) return undefined;
        node = node.after(SPACE);
        at = next;
      }
    }
    return undefined;
  }
}

/** Comments count as space. One that is never closed is left for the lexer. */
function skipSpace(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (kindOf(code) === SPACE) {
      at++;
    } else if (code === PERCENT) {
      at = text.indexOf('\n', at) + 1 || text.length;
    } else {
      const close = code === SLASH && text.charCodeAt(at + 1) === STAR ? text.indexOf('*/', at + 2) : -1;
      if (close < 0) break;
      at = close + 2;
    }
  }
  return at;
}

/** -1 where the quote is not closed on its line, or holds a doubled one. */
function closingQuote(text: string, open: number): number {
  const mark = text.charCodeAt(open);
  for (let at = open + 1; at < text.length - 1; at++) {
    const code = text.charCodeAt(at);
    if (code === mark) return text.charCodeAt(at + 1) === mark ? -1 : at;
    if (code === LF) break;
  }
  return -1;
}

/** -1 for a number that runs into letters. */
function wordEnd(text: string, start: number, first: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const kind = kindOf(text.charCodeAt(at));
    if (kind < SMALL || kind > FOLLOWER) return at;
    if (first === DIGIT && kind !== DIGIT) break;
  }
  return -1;
}

function wordAt<Tree>(text: string, start: number, end: number, node: Skeleton<Tree>): string {
  const { word } = node;
  let same = word.length === end - start;
  for (let i = word.length - 1; same && i >= 0; i--) same = word.charCodeAt(i) === text.charCodeAt(start + i);
  return same ? word : (node.word = text.slice(start, end));
}
