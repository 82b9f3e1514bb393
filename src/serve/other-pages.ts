// The pages /source, /problems and /parse.
import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { LexcError } from '../diagnostics/lexc-error.js';
import { sourceOf } from '../diagnostics/source.js';
import { parseLine } from '../languages/parse-line.js';
import { wordsOf } from '../languages/word-lookup.js';
import { readSource } from '../node/sources.js';
import { loadWithEntries } from '../node/xdg/grammar-files.js';
import { renderAnalyses } from '../render/analyses.js';
import { type Content, Html, markup } from '../render/html.js';
import { linesOf, wordsIn } from '../xdg/sentences.js';
import { field, problem } from './layout.js';
import { type Project, type Route, address, lexiconOf, textOf } from './site.js';

const LINES_AROUND = 300;
const MAX_PROBLEMS = 200;
/** The limits are low, since the server answers nothing else while it parses. */
const SEARCH_OPTIONS = { max: 20, timeout: 10, why: true };

/** The lines around one line of a file. Only files of the project are shown. */
export const sourcePage: Route = ({ live, grammarFiles }, query) => {
  const file = query.get('file') ?? '';
  const here = Number(query.get('line')) || 1;
  const faults: Diagnostic[] = [];
  const source =
    live.index?.sourceNames.includes(file) || grammarFiles.has(file) ? readSource(file, faults) : undefined;
  if (!source) throw new LexcError(faults[0] ?? error('unreadable', 'this is no file of the project'));
  const lines = source.text.split('\n');
  const from = Math.max(1, here - LINES_AROUND);
  const to = Math.min(lines.length, here + LINES_AROUND);
  const linkToLine = (line: number, text: string): Html =>
    markup`<p><a href="${address('/source', { file, line: String(line) })}#here">${text}</a></p>`;
  const rows = lines
    .slice(from - 1, to)
    .map(
      (line, index) =>
        markup`<tr${from + index === here && markup` id="here"`}><th>${from + index}</th><td>${line}</td></tr>`,
    );
  return {
    title: file,
    body: [
      markup`<h1>${file}</h1>`,
      from > 1 && linkToLine(from - 1, 'Earlier lines'),
      markup`<table class="source">${rows}</table>`,
      to < lines.length && linkToLine(to + 1, 'Later lines'),
    ],
  };
};

export const problemsPage: Route = ({ diagnostics }) => ({
  title: 'Problems',
  body: [
    markup`<h1>${diagnostics.length > 0 ? 'Problems' : 'No problems'}</h1>`,
    diagnostics.slice(0, MAX_PROBLEMS).map(problem),
    diagnostics.length > MAX_PROBLEMS && markup`<p class="note">lexc build lists the others.</p>`,
  ],
});

function analyses(project: Project, grammar: string, sentence: string): Content {
  const { formPaths, classes } = project;
  const input = sourceOf('<sentence>', sentence.replace(/\s/g, ' '));
  const found = { ...wordsOf(lexiconOf(project), { words: wordsIn(input), formPaths, classes }), diagnostics: [] };
  const { parser, diagnostics } = loadWithEntries({ grammar }, found, formPaths);
  const faults: Diagnostic[] = [];
  const [line] = parser ? linesOf(input, parser.grammar.lexicon) : [];
  if (!parser || !line) return diagnostics.map(problem);
  const parsed = parseLine(line, parser, { found }, SEARCH_OPTIONS, faults);
  const view = {
    dimensions: parser.theory.graphs.map(({ name }) => name),
    entryType: parser.grammar.lexicon.type,
    details: false,
  };
  const render = (format: 'text' | 'svg', some = parsed.analyses): string =>
    [...renderAnalyses([{ ...parsed, analyses: some }], format, view)].join('');
  const words = [...new Set(line.words)].map((word) => markup`<a href="${address('/', { q: word })}">${word}</a> `);
  return [
    [...diagnostics, ...faults].map(problem),
    markup`<pre>${render('text', [])}</pre><p>Look up: ${words}</p>`,
    parsed.count > 0 && markup`<div class="picture">${new Html(render('svg'))}</div>`,
  ];
}

export const parsePage: Route = (project, query) => {
  const { grammar } = project;
  const sentence = textOf(query, 'sentence');
  if (grammar === undefined) throw new LexcError(error('no-grammar', 'there is no grammar; name one with --grammar'));
  return {
    title: sentence || 'Parser',
    body: [
      field('/parse', 'sentence', sentence, 'a sentence, with spaces between its words', 'Parse'),
      sentence !== '' && analyses(project, grammar, sentence),
    ],
  };
};
