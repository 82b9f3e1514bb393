import { OPTION_LIMITS } from '../build/option-limits.js';
import { type Arguments, type Syntax, readArguments } from './arguments.js';

export interface Command extends Syntax {
  readonly summary: string;
  readonly examples: readonly string[];
  /** Resolves to the exit status. */
  run(args: readonly string[]): Promise<number>;
}

/** A command's code is loaded only when it runs. */
function command<const S extends Omit<Command, 'run'>>(
  syntax: S,
  load: () => Promise<{ run: (args: Arguments<S>) => Promise<number> }>,
): Command {
  return { ...syntax, run: async (args) => (await load()).run(readArguments(syntax, args)) };
}

const SOURCES = { kind: 'texts', describe: '.lx and .sig files, or folders of them' } as const;
const STORE = { store: { kind: 'text', describe: 'The folder of the store', default: '.lexc' } } as const;
const DEPTH = {
  maxDepth: { kind: 'count', most: OPTION_LIMITS.maxDepth, describe: 'The depth bound for recursion (100)' },
} as const;
const BUILD = {
  ...STORE,
  ...DEPTH,
  jobs: { kind: 'count', most: OPTION_LIMITS.jobs, describe: 'The number of threads (as many as pay)' },
} as const;
const EXPANSION = {
  expand: { kind: 'flag', describe: 'Multiply all disjunctions out' },
  maxExpansion: { kind: 'count', most: 10_000_000, describe: 'The most readings of one base or expression (1000000)' },
} as const;

export const COMMANDS: Readonly<Record<string, Command>> = {
  build: command(
    {
      summary: 'Realise what has changed, and report errors',
      positionals: { sources: { ...SOURCES, required: true } },
      options: {
        json: { kind: 'flag', describe: 'Print the summary as JSON' },
        watch: { kind: 'flag', describe: 'Build again after each change' },
        ...BUILD,
      },
      examples: ['lexica/english --watch'],
    },
    () => import('./build.js'),
  ),
  export: command(
    {
      summary: 'Build, then write the instances as JSON',
      positionals: { sources: { ...SOURCES, required: true } },
      options: {
        class: { kind: 'texts', describe: 'Only the instances of this class (repeatable)' },
        base: { kind: 'texts', describe: 'Only the instances of this base (repeatable)' },
        format: {
          kind: 'text',
          describe: 'One document, or one row a line',
          choices: ['json', 'jsonl'],
          default: 'json',
        },
        out: { kind: 'text', describe: 'Write to this file, all or nothing' },
        ...EXPANSION,
        ...BUILD,
      },
      examples: ['lexica/english --class entry --expand --format jsonl'],
    },
    () => import('./export.js'),
  ),
  eval: command(
    {
      summary: 'Evaluate one LeX4 expression',
      positionals: { expression: { kind: 'text', describe: 'Quoted for the shell', required: true }, sources: SOURCES },
      options: { json: { kind: 'flag', describe: 'Print the results as a JSON array' }, ...EXPANSION, ...DEPTH },
      examples: ["'case: (nom \\ acc) & case: ~nom'", "'@@ child @ entry' lexica/english"],
    },
    () => import('./eval.js'),
  ),
  types: command(
    {
      summary: 'Ask about a type hierarchy',
      positionals: {
        query: {
          kind: 'text',
          describe: 'What to ask',
          choices: ['glb', 'lub', 'complement', 'extension', 'subtypes', 'supertypes'],
          required: true,
        },
        names: { kind: 'texts', describe: 'Types; for complement, a type and its context' },
      },
      options: {
        source: { kind: 'texts', describe: 'A .sig file or a folder (repeatable)', required: true },
        pairs: { kind: 'text', describe: 'Answer for each line of this file, which holds tab-separated names' },
        json: { kind: 'flag', describe: 'Print each answer as a JSON array' },
      },
      examples: ['complement first person --source lexica/english'],
    },
    () => import('./types.js'),
  ),
  parse: command(
    {
      summary: 'Find the analyses that an XDG grammar gives to sentences',
      positionals: { sentence: { kind: 'texts', describe: 'Words with spaces between them' } },
      options: {
        grammar: { kind: 'text', describe: 'A grammar in the User Language (.ul)', required: true },
        principles: { kind: 'texts', describe: 'A PWUL file or a folder of them (repeatable)' },
        sentences: { kind: 'text', describe: 'Parse each line of this file' },
        generate: { kind: 'flag', describe: 'Take the words as a bag, and find their orders' },
        nodes: { kind: 'text', describe: 'A file with a partial analysis, as a node set' },
        first: { kind: 'flag', describe: 'Stop at the first analysis' },
        max: { kind: 'count', most: 1_000_000_000, describe: 'Stop at this many analyses' },
        count: { kind: 'flag', describe: 'Only count the analyses' },
        timeout: { kind: 'count', most: 1_000_000, describe: 'The seconds for one sentence (60)' },
        why: { kind: 'flag', describe: 'Name the principles that rule a sentence out' },
        format: {
          kind: 'text',
          describe: 'What to print',
          choices: ['text', 'jsonl', 'conllu', 'svg', 'latex'],
          default: 'text',
        },
        dimension: { kind: 'texts', describe: 'Show only this dimension (repeatable)' },
        details: { kind: 'flag', describe: 'In text, also show the entries and attributes that fit' },
      },
      examples: ["--grammar grammars/english.ul 'Mary tries to sleep'"],
    },
    () => import('./parse.js'),
  ),
  clean: command(
    { summary: 'Remove the store', positionals: {}, options: STORE, examples: ['--store build/store'] },
    () => import('./clean.js'),
  ),
};
