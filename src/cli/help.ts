// Formats --help with yargs, which is loaded for nothing else.
import yargs, { type Argv, type Options, type PositionalOptions } from 'yargs';
import { type Option, flagName } from './arguments.js';
import { COMMANDS, type Command } from './commands.js';

const TYPES = { flag: 'boolean', text: 'string', texts: 'string', count: 'number' } as const;

function toYargsOption({ kind, describe, choices, required, default: fallback }: Option): Options & PositionalOptions {
  return { type: TYPES[kind], describe, choices, demandOption: required, ...(fallback && { default: fallback }) };
}

function usage(name: string, { positionals }: Command): string {
  const words = Object.entries(positionals).map(([word, { kind, required }]) => {
    const text = kind === 'texts' ? `${word}..` : word;
    return required ? `<${text}>` : `[${text}]`;
  });
  return [name, ...words].join(' ');
}

function describeCommand(cli: Argv, name: string, command: Command): void {
  for (const [word, option] of Object.entries(command.positionals)) cli.positional(word, toYargsOption(option));
  for (const [word, option] of Object.entries(command.options)) cli.option(flagName(word), toYargsOption(option));
  cli.version(false).epilogue(['Examples:', ...command.examples.map((each) => `  lexc ${name} ${each}`)].join('\n'));
}

/** The help for one command, or for all. */
export function helpText(name: string | undefined): Promise<string> {
  const cli = yargs(name === undefined ? [] : [name])
    .scriptName('lexc')
    .usage('lexc compiles typed feature-structure lexicons (LeX4, QType and TDL).\n\nUsage: $0 <command> [options]')
    .locale('en')
    .alias('h', 'help')
    .wrap(Math.min(100, process.stdout.columns || 100));
  for (const [each, command] of Object.entries(COMMANDS)) {
    cli.command(usage(each, command), command.summary, (inner) => describeCommand(inner, each, command));
  }
  return cli.getHelp();
}
