import yargs, { type Argv } from 'yargs';
import { LexcError } from '../build/lexc-error.js';
import { packageVersion } from '../build/package-info.js';
import { error } from '../text/diagnostic.js';
import type { Location } from '../text/source.js';
import { didYouMean } from '../text/suggest.js';
import { COMMANDS } from './commands.js';
import { UsageError } from './options.js';
import { report } from './terminal.js';

function parser(args: readonly string[], finish: (status: number) => void): Argv {
  const cli = yargs(args)
    .scriptName('lexc')
    .usage('lexc compiles typed feature-structure lexicons (LeX4 and QType).\n\nUsage: $0 <command> [options]')
    .locale('en')
    .version(packageVersion())
    .alias('h', 'help')
    .wrap(Math.min(100, process.stdout.columns || 100))
    // An expression or a name is taken as it is written, and an option takes one value at a time.
    .parserConfiguration({ 'parse-positional-numbers': false, 'greedy-arrays': false, 'dot-notation': false })
    .strictOptions()
    .exitProcess(false)
    .fail((message, thrown) => {
      throw thrown instanceof Error && thrown.name !== 'YError' ? thrown : new UsageError(message);
    });
  for (const register of Object.values(COMMANDS)) register(cli, finish);
  return cli;
}

/** Runs the command line and returns the exit status. */
export async function main(args: readonly string[]): Promise<number> {
  // A reader that has seen enough, such as `head`, is no error.
  process.stdout.on('error', (thrown: NodeJS.ErrnoException) => {
    if (thrown.code !== 'EPIPE') report([error('output', `cannot write the output: ${thrown.message}`)]);
    process.exit(thrown.code === 'EPIPE' ? 0 : 1);
  });
  process.stderr.on('error', () => undefined);

  let status: number | undefined;
  try {
    const { _: words, help, version } = await parser(args, (result) => (status = result)).parseAsync();
    if (status !== undefined || help || version) return status ?? 0;
    const [name] = words.map(String);
    const names = Object.keys(COMMANDS);
    throw new UsageError(
      name ? `unknown command '${name}'${didYouMean(name, names)}` : `name a command: ${names.join(', ')}`,
    );
  } catch (thrown) {
    if (thrown instanceof UsageError) {
      const command = args.find((arg) => Object.hasOwn(COMMANDS, arg));
      report([
        error<Location>('usage', thrown.message, undefined, {
          help: `see 'lexc ${command ? `${command} ` : ''}--help'`,
        }),
      ]);
      return 2;
    }
    const bug = (): string => `lexc has met a bug of its own: ${String(thrown)}`;
    const help = 'please report it; set LEXC_DEBUG=1 for the details';
    if (process.env.LEXC_DEBUG && !(thrown instanceof LexcError)) throw thrown;
    report([thrown instanceof LexcError ? thrown.diagnostic : error<Location>('internal', bug(), undefined, { help })]);
    return 1;
  }
}
