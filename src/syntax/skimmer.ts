import { ClausePattern } from './clause-pattern.js';
import type { Clause, Shape } from './clause.js';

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

/** What is known of a skeleton once the lexer and the parser have confirmed a clause that has it. */
interface Layout<Tree> {
  readonly shape: Shape<Tree>;
  readonly sample: string;
  /** The words of the sample in which no clause has differed. */
  readonly usual: (string | undefined)[];
  /** How many clauses have had it, and how many of those its pattern has not matched. */
  uses: number;
  misses: number;
  /** How many it has had, and the last. */
  patterns: number;
  pattern?: ClausePattern;
}

/** A point in the tree of all skeletons seen. */
class Skeleton<Tree> {
  layout: Layout<Tree> | undefined = undefined;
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
/** A layout gets a new pattern when this many clauses have had to do without, and then ever more seldom. */
const PATTERN_AFTER = 16;
const MOST_PATTERNS = 8;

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
  readonly layouts: Layout<Tree>[] = [];
  /** Those whose patterns are tried, the likeliest first. */
  private readonly favoured: Layout<Tree>[] = [];
  private readonly root = new Skeleton<Tree>();
  private readonly scratch: string[] = [];
  private last: Skeleton<Tree> | undefined;

  constructor(
    private readonly keywords: readonly string[],
    private readonly patternAfter = PATTERN_AFTER,
  ) {}

  /** The shape of the clause that follows `offset`; undefined if its skeleton is new, or anything about it is unusual. */
  skim(text: string, offset: number): Shape<Tree> | undefined {
    this.start = skipSpace(text, offset);
    const layout = this.match(text) ?? this.lookUp(text);
    if (layout) layout.uses++;
    return layout?.shape;
  }

  /** Learns from the clause that `skim` has not known, if it has found the same words and the same end. */
  confirm(text: string, { shape, end, words }: Pick<Clause<Tree>, 'shape' | 'end' | 'words'>): void {
    if (!this.last || end !== this.end || words.join('\0') !== this.words.join('\0')) return;
    const sample = text.slice(this.start, end);
    this.layouts.push((this.last.layout = { shape, sample, usual: [...words], uses: 0, misses: 0, patterns: 0 }));
  }

  private match(text: string): Layout<Tree> | undefined {
    const { favoured } = this;
    for (let index = 0; index < favoured.length; index++) {
      const layout = favoured[index]!;
      const words = layout.pattern!.match(text, this.start);
      if (!words) continue;
      this.words = words;
      this.end = layout.pattern!.end;
      if (index > 0 && layout.uses > favoured[index - 1]!.uses)
        favoured.splice(index - 1, 2, layout, favoured[index - 1]!);
      return layout;
    }
    return undefined;
  }

  private lookUp(text: string): Layout<Tree> | undefined {
    const layout = (this.last = this.walk(text))?.layout;
    if (!layout) return undefined;
    const { usual, sample } = layout;
    for (let index = 0; index < usual.length; index++) if (usual[index] !== this.words[index]) usual[index] = undefined;
    if (++layout.misses >= this.patternAfter * 2 ** layout.patterns) {
      layout.patterns++;
      layout.pattern = new ClausePattern(sample, [...usual], this.keywords);
      if (!this.favoured.includes(layout)) this.favoured.splice(MOST_PATTERNS - 1, 1, layout);
    }
    return layout;
  }

  private walk(text: string): Skeleton<Tree> | undefined {
    const { scratch } = this;
    let node = this.root;
    let count = 0;
    let at = this.start;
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
