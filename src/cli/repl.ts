import { error } from '../diagnostics/diagnostic.js';
import { LexcError } from '../diagnostics/lexc-error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { writeDistinct } from '../export/readings.js';
import { printValue } from '../features/value/print.js';
import type { Value } from '../features/value/value.js';
import { evaluateWith } from '../languages/lex4/evaluate.js';
import { explainBase } from '../languages/lex4/explain.js';
import { Workbench } from '../node/workbench.js';
import { matrixToText } from '../render/avm-text.js';
import { alignColumns } from '../render/text-width.js';
import { refusalIn } from '../syntax/fault.js';
import { quoteAtom, unquote } from '../syntax/tokens.js';
import { formPathsOf } from './paths.js';
import { readInputs } from './repl-input.js';
import { show } from './show.js';
import { print, report } from './terminal.js';

interface Arguments {
  readonly sources?: readonly string[];
  readonly store: string;
  readonly maxDepth?: number;
  readonly formPath?: string;
}

const HELP = [
  ['EXPRESSION', 'its results, in LeX4'],
  ['class …  base …  # … :: …', 'adds a definition until you leave; it ends with a full stop'],
  [':undo', 'takes the last definition back'],
  [':expand EXPRESSION', 'the results with all disjunctions multiplied out'],
  [':draw EXPRESSION', 'the results as matrices'],
  [':show BASE [CLASS]', 'the instances of a base'],
  [':form WORD [CLASS]', 'the instances with a word form'],
  [':explain BASE [CLASS]', 'why a base has its instances, or none'],
  [':help', 'this list; Tab completes names, and changed sources are read again'],
  [':quit', 'leaves, as does Ctrl-D'],
];
const COMMANDS = HELP.flatMap(([usage]) => /^:\w+/.exec(usage!) ?? []);

const withoutTexts = (input: string): string =>
  input.replace(/'[^'\n]*'|"[^"\n]*"|%.*|\/\*[^]*?\*\//g, (text) => (/^['"]/.test(text) ? 'x' : ''));

const isDefinition = (input: string): boolean =>
  /^\s*(?:(?:class|base)\s+\S+?\s*:<|#[^]*::|:\s*-)/.test(withoutTexts(input));

function isUnfinished(input: string): boolean {
  const bare = withoutTexts(input).trim();
  if (bare.endsWith('.') || /^:(?:show|form|explain)\b/.test(bare)) return false;
  return isDefinition(input) || /[&\\:,~-]$/.test(bare) || bare.split('(').length > bare.split(')').length;
}

const MOST_COMPLETIONS = 200;

function complete(bench: Workbench, line: string): [string[], string] {
  const word = /(?:^:|')?[\p{L}\p{M}\p{N}_]*$/u.exec(line)![0];
  const before = line.slice(0, line.length - word.length);
  const kind = /^:(?:show|form|explain)\s+$|@@\s*$/.test(before)
    ? 'base'
    : /^:(?:show|form|explain)\s|@\s*$/.test(before)
      ? 'class'
      : /#\s*$/.test(before)
        ? 'template'
        : 'word';
  const names = word.startsWith(':') ? COMMANDS : bench.names(kind);
  const found = [...new Set(names.filter((name) => name.startsWith(word.replace(/^'/, ''))))]
    .sort()
    .slice(0, MOST_COMPLETIONS);
  return [word.startsWith("'") ? found.map(quoteAtom) : found, word];
}

const refuse = (message: string): LexcError => new LexcError(error('usage', message));

async function respond(bench: Workbench, input: string, args: Arguments): Promise<void> {
  const { index, news } = bench.refresh();
  report(news);
  const [, command, rest = input] = /^(:\p{L}+)\s*([^]*)/u.exec(input.normalize('NFC')) ?? [];
  const evaluate = async (expand: boolean, write: (value: Value) => string): Promise<void> => {
    const { values, diagnostics } = evaluateWith(index, rest, { expand, maxDepth: args.maxDepth });
    report(diagnostics);
    await print(writeDistinct(values, expand, write));
  };
  const [name, className, extra] = (rest.match(/'(?:[^']|'')*'|\S+/g) ?? []).map(unquote);

  if (command === undefined && isDefinition(input)) return report(bench.define(input));
  if (command === undefined && withoutTexts(input).trim() === '') return;
  if (command === undefined || command === ':expand')
    return evaluate(command !== undefined, (value) => `${printValue(value)}.\n`);
  if (command === ':draw') return evaluate(false, matrixToText);
  if (command === ':help') return print(alignColumns(HELP).map((line) => `${line}\n`));
  if (command === ':undo')
    return bench.undo() ? undefined : report([error('usage', 'there is no definition to take back')]);
  if (!COMMANDS.includes(command))
    throw refuse(`unknown command ${command}${didYouMean(command, COMMANDS) || '; :help lists them'}`);
  if (name === undefined || extra !== undefined)
    throw refuse(`write ${HELP.find(([usage]) => usage!.startsWith(command))![0]}`);
  if (command === ':explain') return print([explainBase(index, name, className, args.maxDepth)]);
  const request = {
    name,
    isForm: command === ':form',
    classes: className === undefined ? undefined : [className],
    formPaths: formPathsOf(args),
  };
  // The store is for what is in files.
  await show(bench.sources, request, {
    maxDepth: args.maxDepth,
    store: bench.hasTyped || !args.sources ? undefined : args.store,
  });
}

export async function run(args: Arguments): Promise<number> {
  const bench = new Workbench(args.sources ?? []);
  const { index, news } = bench.refresh();
  report(news);
  if (!index.complete) return 1;
  if (process.stdin.isTTY) await print(['Type a LeX4 expression, or :help.\n']);
  for await (const input of readInputs(isUnfinished, (line) => complete(bench, line))) {
    if (/^:q(?:uit)?$/.test(input)) break;
    try {
      await respond(bench, input, args);
    } catch (thrown) {
      const refusal = refusalIn(thrown);
      if (!refusal) throw thrown;
      report([refusal]);
    }
  }
  return 0;
}
