import moo from 'moo';
import nearley from 'nearley';
import { type Diagnostic, error, grouped } from '../diagnostics/diagnostic.js';
import type { Source } from '../diagnostics/source.js';
import { remember } from '../support/collections.js';
import { fingerprint } from '../support/fingerprint.js';
import { Clause, type PlainClause, type Shape, type Token } from './clause.js';
import { type Parse, isWord, parseShape } from './earley.js';
import type { Language } from './language.js';
import { Skimmer } from './skimmer.js';
import { locateToken, missingStop, syntaxError } from './syntax-error.js';
import { unquote } from './tokens.js';

export const MAX_CLAUSE_TOKENS = 100_000;

export interface Reading<Tree> {
  readonly clauses: Clause<Tree>[];
  readonly diagnostics: Diagnostic[];
  /** The tokens of each clause that could not be parsed. */
  readonly rejected: (readonly Token[])[];
  /** Whether the text ends inside a clause or a comment. */
  unfinished: boolean;
}

type Verdict<Tree> = Shape<Tree> | Exclude<Parse<Tree>, { tree: Tree }> | { index: number; limit: number };

/** A trie over token types: nearley sees each sequence once. */
interface ShapeTrie<Tree> {
  readonly next: Map<string, ShapeTrie<Tree>>;
  verdict?: Verdict<Tree>;
}

/** Reads a text clause by clause, so that one bad clause spoils no other. */
export class ClauseReader<Tree> {
  private readonly skimmer: Skimmer<Tree>;
  /** By their fingerprints. */
  private readonly known = new Map<number, Shape<Tree>>();
  // These are made when they are first needed, which after a small edit is never.
  private lexer: moo.Lexer | undefined;
  private directiveLexer: moo.Lexer | undefined;
  private grammar: nearley.Grammar | undefined;
  private readonly shapes: ShapeTrie<Tree> = { next: new Map() };
  private lastLexed: { clause: Clause; tokens: Token[] } | undefined;

  constructor(private readonly language: Language) {
    this.skimmer = new Skimmer(language.keywords ?? []);
  }

  private get endsAtStop(): boolean {
    return !this.language.openers && !this.language.terminators;
  }

  /** Reads all clauses, or only those that begin at `starts`. */
  read(source: Source, starts?: readonly number[]): Reading<Tree> {
    const reading: Reading<Tree> = { clauses: [], diagnostics: [], rejected: [], unfinished: false };
    if (starts) for (const start of starts) this.readClause(source, start, reading);
    else for (let offset = 0; offset < source.text.length;) offset = this.readClause(source, offset, reading);
    return reading;
  }

  /** All tokens but spaces and comments, whether or not they make clauses. */
  tokenise(text: string): Token[] {
    const clauses: Token[][] = [];
    for (let tokens = this.lexClause(text, 0); tokens.length > 0;) {
      const last = clauses[clauses.push(tokens) - 1]!.at(-1)!;
      tokens = this.lexClause(text, last.offset + last.text.length);
    }
    return clauses.flat();
  }

  /** The shape of a sequence of token types, if they make a clause. */
  shapeOf(types: readonly string[]): Shape<Tree> | undefined {
    const verdict = this.judge(types.map((type) => ({ type })));
    return 'tree' in verdict ? verdict : undefined;
  }

  /** A clause for each skeleton that has been met, the commonest first. */
  samples(): { readonly shape: Shape<Tree>; readonly text: string }[] {
    return this.skimmer.layouts
      .toSorted((a, b) => b.uses - a.uses)
      .map(({ shape, sample }) => ({ shape, text: sample }));
  }

  /** Spares the parser a shape whose tree is known. */
  recallShape(print: number, tree: Tree): Shape<Tree> {
    return remember(this.known, print, () => ({ tree, fingerprint: print, tokensOf: this.tokensOf }));
  }

  /** Spares the lexer all clauses with the skeleton of a sample, whose shape has been recalled. */
  recallSample(print: number, text: string): void {
    const { skimmer } = this;
    if (!skimmer.skim(text, 0))
      skimmer.confirm(text, { shape: this.known.get(print)!, end: text.length, words: skimmer.words });
  }

  /** A clause that an earlier run has found in this text. It is read again only if its shape is not known. */
  recallClause(source: Source, [start, end, print, words]: PlainClause): Clause<Tree> {
    const shape = this.known.get(print);
    return shape ? new Clause(source, start, end, shape, words) : this.read(source, [start]).clauses[0]!;
  }

  /** Returns where the clause ends. */
  private readClause(source: Source, offset: number, reading: Reading<Tree>): number {
    const { skimmer } = this;
    const shape = this.endsAtStop ? skimmer.skim(source.text, offset) : undefined;
    if (shape) {
      reading.clauses.push(new Clause(source, skimmer.start, skimmer.end, shape, skimmer.words));
      reading.unfinished = false;
      return skimmer.end;
    }
    if (this.endsAtStop && skimmer.start === source.text.length) return skimmer.start;
    const tokens = this.lexClause(source.text, offset);
    const last = tokens.at(-1);
    if (!last) return source.text.length;
    const clause = tokens.length <= MAX_CLAUSE_TOKENS && this.accept(source, tokens, reading);
    if (!clause) this.recover(source, tokens, reading);
    else skimmer.confirm(source.text, clause);
    reading.unfinished = last.type !== '.';
    return last.offset + last.text.length;
  }

  /** The tokens from `offset` up to the end of the clause. */
  private lexClause(text: string, offset: number): Token[] {
    const tokens: Token[] = [];
    const { openers, terminators, brackets } = this.language;
    let depth = 0;
    let lexer = resume((this.lexer ??= moo.compile(this.language.tokens)), text, offset);
    for (let token = lexer.next() as Token | undefined; token; token = lexer.next() as Token | undefined) {
      if (token.type === 'dot' && depth <= 0) token = { ...token, type: '.' };
      const { type } = token;
      if (type === 'space' || type === 'comment') continue;
      if (openers?.includes(type) && tokens.length > 0) break;
      tokens.push(token);
      if (brackets) depth += brackets.open.includes(type) ? 1 : brackets.close.includes(type) ? -1 : 0;
      if (terminators?.includes(type)) break;
      if (!this.endsAtStop) continue;
      // An open quote has swallowed the rest of its line, probably with the full stop.
      if (type === '.' || (type === 'open quote' && /\.\s*$/.test(token.text))) break;
      if (tokens.length === 2 && type === '-' && tokens[0]!.type === ':' && this.language.directiveTokens) {
        this.directiveLexer ??= moo.compile(this.language.directiveTokens);
        lexer = resume(this.directiveLexer, text, token.offset + 1);
      }
    }
    return tokens;
  }

  private judge(tokens: readonly Pick<Token, 'type'>[]): Verdict<Tree> {
    let node = this.shapes;
    for (const { type } of tokens) {
      let next = node.next.get(type);
      if (!next) node.next.set(type, (next = { next: new Map() }));
      node = next;
    }
    return (node.verdict ??= this.parse(tokens.map((token) => token.type)));
  }

  private parse(types: readonly string[]): Verdict<Tree> {
    const print = fingerprint(types);
    if (this.known.has(print)) return this.known.get(print)!;
    this.grammar ??= nearley.Grammar.fromCompiled(this.language.grammar);
    const parse = this.language.tooDeep?.(types) ?? parseShape<Tree>(this.grammar, types);
    return 'tree' in parse ? this.recallShape(print, parse.tree) : parse;
  }

  private readonly tokensOf = (clause: Clause): readonly Token[] => {
    if (this.lastLexed?.clause !== clause) {
      this.lastLexed = { clause, tokens: this.lexClause(clause.source.text.slice(0, clause.end), clause.start) };
    }
    return this.lastLexed.tokens;
  };

  private accept(source: Source, tokens: readonly Token[], reading: Reading<Tree>): Clause<Tree> | undefined {
    const verdict = this.judge(tokens);
    if (!('tree' in verdict)) return undefined;
    const words: string[] = [];
    for (const { type, text } of tokens) if (isWord(type)) words.push((this.language.unquote ?? unquote)(text));
    const last = tokens.at(-1)!;
    reading.clauses.push(new Clause(source, tokens[0]!.offset, last.offset + last.text.length, verdict, words));
    return reading.clauses.at(-1);
  }

  /** A run of tokens that is no clause may be several, with full stops missing between them. */
  private recover(source: Source, tokens: readonly Token[], reading: Reading<Tree>): void {
    const types = tokens.map((token) => token.type);
    let start = 0;
    for (let end = 1; end <= tokens.length; end++) {
      if (end < tokens.length && !this.language.startsClause?.(types, end)) continue;
      this.salvage(source, tokens.slice(start, end), reading);
      start = end;
    }
  }

  private salvage(source: Source, tokens: readonly Token[], reading: Reading<Tree>): void {
    const last = tokens.at(-1)!;
    const reject = (diagnostic: Diagnostic): void => {
      reading.diagnostics.push(diagnostic);
      reading.rejected.push(tokens);
    };
    if (tokens.length > MAX_CLAUSE_TOKENS) {
      const message = `this clause is longer than the limit of ${grouped(MAX_CLAUSE_TOKENS)} tokens`;
      return reject(error('limit', message, locateToken(source, tokens[0]!)));
    }
    const verdict = this.judge(tokens);
    if ('tree' in verdict) {
      this.accept(source, tokens, reading);
    } else if ('limit' in verdict) {
      const message = `this is nested deeper than the limit of ${verdict.limit} levels`;
      reject(error('limit', message, locateToken(source, tokens[verdict.index]!)));
    } else if (
      verdict.stuckAt === tokens.length &&
      verdict.expected.includes('.') &&
      (this.endsAtStop || this.language.terminators?.includes('.'))
    ) {
      reading.diagnostics.push(missingStop(source, last));
      this.accept(source, [...tokens, { type: '.', text: '', offset: last.offset + last.text.length }], reading);
    } else {
      reject(syntaxError(this.language, source, tokens, verdict.stuckAt, verdict.expected));
    }
  }
}

/** moo has no way to start in the middle of a text, other than its `index` field. */
function resume(lexer: moo.Lexer, text: string, index: number): moo.Lexer {
  return Object.assign(lexer.reset(text), { index });
}
