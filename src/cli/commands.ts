import type { Argv } from 'yargs';
import { BUILD, DEPTH, EXPANSION, SOURCES, STORE, flag, text, texts } from './options.js';

/** Declares a command. Its code is loaded only when it runs, and it hands its exit status to `finish`. */
type Register = (cli: Argv, finish: (status: number) => void) => unknown;

export const COMMANDS: Record<string, Register> = {
  build: (cli, finish) =>
    cli.command(
      'build <sources..>',
      'Realise what has changed, and report errors',
      (command) =>
        command
          .positional('sources', { ...SOURCES, demandOption: true })
          .options({ json: flag('Print the summary as JSON'), watch: flag('Build again after each change'), ...BUILD })
          .example('$0 build lexica/english', '')
          .example('$0 build lexica/english --watch', ''),
      async (args) => finish(await (await import('./build.js')).runBuild(args)),
    ),

  export: (cli, finish) =>
    cli.command(
      'export <sources..>',
      'Build, then write the instances as JSON',
      (command) =>
        command
          .positional('sources', { ...SOURCES, demandOption: true })
          .options({
            class: texts('Only the instances of this class (repeatable)'),
            base: texts('Only the instances of this base (repeatable)'),
            format: { ...text('One document, or one row a line'), choices: ['json', 'jsonl'], default: 'json' },
            out: text('Write to this file, all or nothing'),
            ...EXPANSION,
            ...BUILD,
          })
          .example('$0 export lexica/english --class entry --expand --format jsonl', ''),
      async (args) => finish(await (await import('./export.js')).runExport(args)),
    ),

  eval: (cli, finish) =>
    cli.command(
      'eval <expression> [sources..]',
      'Evaluate one LeX4 expression',
      (command) =>
        command
          .positional('expression', { type: 'string', demandOption: true, describe: 'Quoted for the shell' })
          .positional('sources', SOURCES)
          .options({ json: flag('Print the results as a JSON array'), ...EXPANSION, ...DEPTH })
          .example("$0 eval 'case: (nom \\ acc) & case: ~nom'", '')
          .example("$0 eval '@@ child @ entry' lexica/english", ''),
      async (args) => finish(await (await import('./eval.js')).runEval(args)),
    ),

  types: (cli, finish) =>
    cli.command(
      'types <query> [names..]',
      'Ask about a type hierarchy',
      (command) =>
        command
          .positional('query', {
            choices: ['glb', 'lub', 'complement', 'extension', 'subtypes', 'supertypes'] as const,
            demandOption: true,
          })
          .positional('names', {
            type: 'string',
            array: true,
            describe: 'Types; for complement, a type and its context',
          })
          .options({
            source: { ...texts('A .sig file or a folder (repeatable)'), demandOption: true },
            pairs: text('Answer for each line of this file, which holds tab-separated names'),
            json: flag('Print each answer as a JSON array'),
          })
          .example('$0 types complement first person --source lexica/english', ''),
      async (args) => finish(await (await import('./types.js')).runTypes(args)),
    ),

  clean: (cli, finish) =>
    cli.command(
      'clean',
      'Remove the store',
      (command) => command.options(STORE).strict().example('$0 clean --store /tmp/store', ''),
      async (args) => finish(await (await import('./clean.js')).runClean(args)),
    ),
};
