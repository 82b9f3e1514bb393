import { type Clause, type Token, locateSite } from '../../text/clause.js';
import { ClauseReader } from '../../text/clause-reader.js';
import { type Diagnostic, error, warning } from '../../text/diagnostic.js';
import { type Location, type Source, locate } from '../../text/source.js';
import { didYouMean } from '../../text/suggest.js';
import { unquote } from '../../text/tokens.js';
import { LEX4 } from './language.js';
import {
  type BaseClause,
  type ClassClause,
  type DirectiveTree,
  type Expression,
  type TemplateClause,
  type Tree,
  isKind,
} from './tree.js';

/** What a LeX4 text holds. */
export interface Unit {
  readonly bases: BaseClause[];
  readonly classes: ClassClause[];
  readonly templates: TemplateClause[];
  /** Classes and templates whose definition could not be parsed. Their uses are no further errors. */
  readonly unreadable: { readonly kind: 'class' | 'template'; readonly name: string }[];
  readonly includes: { readonly file: string; readonly at: Location }[];
  readonly diagnostics: Diagnostic[];
  /** Where the clauses other than bases begin. Undefined if there are syntax errors. */
  readonly otherStarts: number[] | undefined;
  /** Whether the text ends inside a clause or a comment. */
  readonly unfinished: boolean;
}

const LOADING = ['consult', 'reconsult', 'compile', 'ensure_loaded'];
/** Every build takes these steps anyway. */
const STEPS = ['classes', 'bases', 'realize'];

let clauseReader: ClauseReader<Tree> | undefined;

function follow(clause: Clause<DirectiveTree>, unit: Unit): void {
  for (const { name, atoms } of clause.tree.goals) {
    const goal = name && clause.text(name);
    if (goal === undefined || LOADING.includes(goal)) {
      unit.includes.push(...atoms.map((atom) => ({ file: clause.text(atom), at: locateSite(clause.site(atom)) })));
    } else if (!STEPS.includes(goal)) {
      const help = goal === 'frealize' ? "write the instances with 'lexc export'" : undefined;
      const message = `the directive '${goal}' is ignored${help ? '' : didYouMean(goal, [...LOADING, ...STEPS])}`;
      unit.diagnostics.push(warning('directive', message, locateSite(clause.site(name!)), { help }));
    }
  }
}

function headOf([first, second]: readonly Token[]): Unit['unreadable'] {
  if (!second || (first?.type !== '<class>' && first?.type !== '#')) return [];
  return [{ kind: first.type === '#' ? 'template' : 'class', name: unquote(second.text) }];
}

/** Reads all clauses, or only those that begin at `starts`. */
export function parseUnit(source: Source, starts?: readonly number[]): Unit {
  const { clauses, diagnostics, rejected, unfinished } = (clauseReader ??= new ClauseReader(LEX4)).read(source, starts);
  const otherStarts = diagnostics.length === 0 ? [] : undefined;
  const unreadable = rejected.flatMap(headOf);
  const unit: Unit = {
    bases: [],
    classes: [],
    templates: [],
    includes: [],
    unreadable,
    diagnostics,
    otherStarts,
    unfinished,
  };
  for (const clause of clauses) {
    if (isKind(clause, 'base')) {
      unit.bases.push(clause);
      continue;
    }
    unit.otherStarts?.push(clause.start);
    if (isKind(clause, 'class')) unit.classes.push(clause);
    else if (isKind(clause, 'template')) unit.templates.push(clause);
    else if (isKind(clause, 'directive')) follow(clause, unit);
  }
  return unit;
}

/** One expression, with or without a full stop. */
export function parseExpression(source: Source): { clause?: Clause<Expression>; diagnostics: Diagnostic[] } {
  const language = { ...LEX4, grammar: { ...LEX4.grammar, ParserStart: 'query' }, startsClause: undefined };
  const { clauses, diagnostics } = new ClauseReader<Expression>(language).read(source);
  if (diagnostics.length > 0) return { diagnostics };
  if (clauses.length === 1) return { clause: clauses[0]!, diagnostics };
  return { diagnostics: [error('syntax', 'expected one expression', locate(source, clauses[1]?.start ?? 0, 1))] };
}

/** The error for the start of a file in the finite-state language that is also called lexc, if it is one. */
export function xeroxLexicon(source: Source): Diagnostic | undefined {
  const text = source.text
    .slice(0, 2 ** 20)
    .replace(/\/\*[^]*?(?:\*\/|$)/g, (comment) => comment.replace(/[^\n]/g, ' '));
  const found = /^[ \t]*(?:LEXICON[ \t]+[^\s&\\:.)][^\n]*|Multichar_Symbols\b)/m.exec(text);
  if (!found) return undefined;
  const message = 'this is a Xerox/HFST lexc file, which is another language with the same name';
  const help = 'this lexc compiles LeX4 feature-structure lexicons; for finite-state lexicons use hfst-lexc or foma';
  return error('other-language', message, locate(source, found.index, found[0].length), { help });
}
