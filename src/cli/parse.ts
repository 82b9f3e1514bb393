import { setFlagsFromString } from 'node:v8';
import type { BuildOptions } from '../build/build.js';
import type { Found } from '../build/entry-source.js';
import { type GrammarPaths, loadGrammar } from '../build/grammar-files.js';
import { readSource } from '../build/source-files.js';
import { type AnalysisFormat, type ParsedSentence, renderAnalyses } from '../render/analyses.js';
import { locateSite } from '../text/clause.js';
import { type Diagnostic, counted, error, isError, warning } from '../text/diagnostic.js';
import { type Source, sourceOf } from '../text/source.js';
import { didYouMean } from '../text/suggest.js';
import { handOver } from '../xdg/handoff/entries.js';
import type { NodeSet } from '../xdg/node-set.js';
import type { Outcome, Parser } from '../xdg/parser.js';
import { type Line, checkWords, linesOf, wordsIn } from '../xdg/sentences.js';
import { UsageError } from './arguments.js';
import { formPathsOf } from './paths.js';
import { print, report, withProgress } from './terminal.js';

interface Arguments extends GrammarPaths, BuildOptions {
  readonly lexicon?: readonly string[];
  readonly class?: readonly string[];
  readonly formPath?: string;
  readonly sentence?: readonly string[];
  readonly sentences?: string;
  readonly format: AnalysisFormat;
  readonly dimension?: readonly string[];
  readonly details?: boolean;
  readonly generate?: boolean;
  readonly first?: boolean;
  readonly max?: number;
  readonly count?: boolean;
  readonly why?: boolean;
  readonly timeout?: number;
}

const DEFAULT_SECONDS = 60;
const NOT_PARSED: Outcome = { count: 0, analyses: [] };

function checkUsage({ sentence, sentences, first, max, count, why, format }: Arguments): void {
  if ((sentence === undefined) === (sentences === undefined))
    throw new UsageError('give either a sentence or --sentences');
  if (sentence?.join('').trim() === '') throw new UsageError('the sentence has no words');
  if (first && max !== undefined) throw new UsageError('give either --first or --max');
  if ((count || why) && format !== 'text' && format !== 'jsonl')
    throw new UsageError(`--${count ? 'count' : 'why'} needs the format text or jsonl`);
}

function parseLine(
  line: Line,
  parser: Parser,
  { given, found }: { given?: NodeSet; found?: Found },
  args: Arguments,
  faults: Diagnostic[],
): ParsedSentence {
  const { words, at } = line;
  const { unknown, diagnostics } = checkWords(line, parser.grammar.lexicon, found?.suggestions);
  faults.push(...diagnostics);
  if (given && given.last.node > words.length) {
    const related = [{ message: `the node set names node ${given.last.node}`, at: locateSite(given.last.site) }];
    faults.push(error('node-set', `this sentence has only ${counted(words.length, 'word')}`, at(), { related }));
  }
  if (faults.length > 0) return { ...NOT_PARSED, words, unknown, stopped: 'error' };

  const { generate, why, first, max, count, timeout = DEFAULT_SECONDS } = args;
  const deadline = Date.now() + 1000 * timeout;
  const outcome = parser.parse({
    words,
    generate,
    given,
    why,
    max: first ? 1 : max,
    countOnly: count,
    isTimeUp: () => Date.now() > deadline,
  });
  if (outcome.stopped === 'size')
    faults.push(error('limit', 'the constraints for this sentence pass the limit on their size', at()));
  if (outcome.stopped === 'time') {
    const loss = outcome.culprits ? 'fewer principles may be enough to rule it out' : 'there may be more analyses';
    faults.push(
      warning('time-limit', `the search was cut short after ${timeout} s, so ${loss}`, at(), {
        help: 'allow more with --timeout',
      }),
    );
  }
  return { ...outcome, words, unknown };
}

async function lookUp(input: Source, paths: readonly string[], args: Arguments): Promise<Found> {
  const { findWords } = await import('../build/entry-source.js');
  const { store, maxDepth, jobs } = args;
  const query = { words: wordsIn(input), formPaths: formPathsOf(args), classes: args.class, store, maxDepth, jobs };
  return withProgress((progress) => findWords(paths, { ...query, progress }));
}

export async function run(args: Arguments): Promise<number> {
  checkUsage(args);
  const faults: Diagnostic[] = [];
  const input = args.sentence
    ? sourceOf('<sentence>', args.sentence.join(' ').replace(/\s/g, ' '))
    : readSource(args.sentences!, faults);
  const found = input && args.lexicon && (await lookUp(input, args.lexicon, args));
  // The grounder's closures tempt V8 to inline more than a run of a few seconds can repay.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  const { parser, nodes, diagnostics } = loadGrammar(args, ({ lexicon }, misfits) => {
    const options = { formPaths: formPathsOf(args), signature: found?.signature };
    for (const { entries, site } of handOver(found?.instances ?? [], lexicon.type, options, (fault) =>
      misfits.add(fault),
    ))
      misfits.attempt(() => lexicon.add(entries, site()));
  });
  report([...(found?.diagnostics ?? []), ...diagnostics, ...faults]);
  if (!parser || !input || found?.diagnostics.some(isError)) return 1;
  if (!found && parser.grammar.lexicon.size === 0)
    throw new UsageError('this grammar has no entries of its own; name a lexicon with --lexicon');

  const graphs = parser.theory.graphs.map(({ name }) => name);
  const name = args.dimension?.find((each) => !graphs.includes(each));
  if (name !== undefined) {
    throw new UsageError(
      `the grammar has no dimension '${name}' with edges${didYouMean(name, graphs) || `; it has ${graphs.join(', ')}`}`,
    );
  }
  let status = 0;
  const parseAll = function* (): Generator<ParsedSentence> {
    for (const line of linesOf(input, parser.grammar.lexicon)) {
      const complaints: Diagnostic[] = [];
      const parsed = parseLine(line, parser, { given: nodes, found }, args, complaints);
      report(complaints);
      if (complaints.some(isError)) status = 1;
      yield parsed;
    }
  };
  const view = {
    dimensions: args.dimension ?? graphs,
    entryType: parser.grammar.lexicon.type,
    details: args.details ?? false,
  };
  await print(renderAnalyses(parseAll(), args.format, view));
  return status;
}
