import { type Diagnostic, error } from '../../diagnostics/diagnostic.js';
import { type Source, locate } from '../../diagnostics/source.js';
import { ClauseReader, type ReadResult } from '../../syntax/clause-reader.js';
import type { Clause, Token } from '../../syntax/clause.js';
import type { Language } from '../../syntax/language.js';
import { nestingCheck } from '../../syntax/nesting.js';
import { punctuation } from '../../syntax/tokens.js';
import grammar from './grammar.ne.js';
import type { GraphTree, NodeTree, QueryDefinitionTree } from './tree.js';

/** The limit on nested brackets and negations. */
export const MAX_NESTING = 200;

const tooDeep = nestingCheck(
  { open: ['(', '['], close: [')', ']'], prefixes: ['!'], separators: ['&', '|'] },
  MAX_NESTING,
);

/** Puts the token types that the grammar expected into words, for a syntax error. */
function describe(expected: ReadonlySet<string>): string[] {
  if (expected.has('<declaration>')) return ['a type definition', 'a template', '<feature …>'];
  if (expected.has('<regex>')) return ['a "constant"', 'a /regular expression/', 'a type'];
  const groups = [
    ['>*', 'a relation'],
    ['[', 'a node'],
    ['<name>', expected.has('!') ? 'a feature' : 'a name'],
    ['<integer>', 'a number'],
  ] as const;
  const words: string[] = groups.flatMap(([type, word]) => (expected.has(type) ? word : [])).slice(0, 1);
  const marks = ['=', '!=', ':=', '<-', '&', '|', ',', ')', ']', ';'].filter((mark) => expected.has(mark));
  if (words.length + marks.length > 0) return [...words, ...marks.map((mark) => `'${mark}'`)];
  return [...expected].map((type) => (type === '<variable>' ? 'a #variable' : `'${type}'`));
}

/** A hint for the common mistakes that cause a syntax error at this token. */
function advise(tokens: readonly Token[], index: number): string | undefined {
  const { type, text } = tokens[index]!;
  if ("'‘’“”„".includes(text)) return 'a constant stands in plain double quotes';
  if (text === '"' || text === '/') return `this ${text} is never closed`;
  if (/^[>.$]/.test(type)) return 'relations do not chain; name the node, as in A > #b:[…] & #b > C';
  if (tokens[index - 1]?.type === '|' && type === '<string>')
    return 'alternative values need brackets: pos=("NN" | "NE")';
  if (type === '=' || type === '!=') return 'features stand in square brackets: [pos="NN"]';
  return type === '!' || tokens[index - 1]?.type === '!'
    ? '! negates a value, a feature or a relation, as in A !> B'
    : undefined;
}

function language(start: string): Language {
  return {
    grammar: { ...grammar, ParserStart: start },
    terminators: start === 'definition' ? [';', '<declaration>'] : [],
    tokens: {
      space: { match: /(?:\s|\/\/[^\n]*)+/u, lineBreaks: true },
      comment: { match: /\/\*[^]*?\*\//u, lineBreaks: true },
      '<declaration>': { match: /<feature\s[^<>]*(?:\/>|>\s*<\/feature\s*>);?/u, lineBreaks: true },
      '<string>': /"(?:[^"\\\n]|\\.)*"/u,
      '<regex>': /\/(?:[^/\\\n]|\\.)+\//u,
      '<variable>': /#[\p{L}\p{M}\p{N}_]+/u,
      ...punctuation('<- := != >* >@l >@r >~ > .* . $.* $ ! & | = : , ; ( ) [ ]'),
      // König and Lezius print these two operators as ≠ and ←.
      '!=': /!=|≠/u,
      '<-': /<-|←/u,
      // A constraint on a lexicon allows more characters in names. Universal Dependencies has features like
      // Gender[psor].
      '<name>':
        start === 'record'
          ? /[\p{L}\p{N}_⊤⊥+*-][\p{L}\p{M}\p{N}_+*.-]*/u
          : /[\p{L}_⊤⊥-][\p{L}\p{M}\p{N}_-]*(?:\[\w+\](?=\s*!?=))?/u,
      '<integer>': /\d+/u,
      stray: /[^\s]/u,
    },
    unquote: (word) => (word.startsWith('"') ? word.slice(1, -1).replace(/\\(.)/g, '$1') : word),
    tooDeep,
    describe,
    advise,
  };
}

function parseOne<Tree>(source: Source, start: string): { clause?: Clause<Tree>; diagnostics: Diagnostic[] } {
  const { clauses, diagnostics } = new ClauseReader<Tree>(language(start)).read(source);
  if (clauses.length + diagnostics.length > 0) return { clause: clauses[0], diagnostics };
  return { diagnostics: [error('syntax', 'the query is empty', locate(source, 0, 1))] };
}

export const parseQuery = (source: Source): ReturnType<typeof parseOne<GraphTree>> => parseOne(source, 'query');

export const parseRecord = (source: Source): ReturnType<typeof parseOne<NodeTree>> => parseOne(source, 'record');

export const parseDefinitions = (source: Source): ReadResult<QueryDefinitionTree> =>
  new ClauseReader<QueryDefinitionTree>(language('definition')).read(source);
