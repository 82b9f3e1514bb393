import { error } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { packageVersion } from '../node/package-info.js';
import { refusalIn } from '../syntax/fault.js';
import { UsageError } from './arguments.js';
import { COMMANDS } from './commands.js';
import { print, report, reportBug } from './terminal.js';

async function dispatch(args: readonly string[], command: string | undefined): Promise<number> {
  const [first, ...rest] = args;
  if (first === 'help' || args.includes('--help') || args.includes('-h')) {
    await print([await (await import('./help.js')).helpText(command), '\n']);
  } else if (first === '--version') {
    await print([packageVersion(), '\n']);
  } else if (command !== undefined && command === first) {
    return COMMANDS[command]!.run(rest);
  } else {
    const names = Object.keys(COMMANDS);
    if (first === undefined || first.startsWith('-')) throw new UsageError(`name a command first: ${names.join(', ')}`);
    throw new UsageError(`unknown command '${first}'${didYouMean(first, names)}`);
  }
  return 0;
}

/** Runs the command line and returns the exit status. */
export async function main(args: readonly string[]): Promise<number> {
  const command = args.slice(0, 2).find((arg) => Object.hasOwn(COMMANDS, arg));
  try {
    return await dispatch(args, command);
  } catch (thrown) {
    if (thrown instanceof UsageError) {
      report([
        error<never>('usage', thrown.message, undefined, { help: `see 'lexc ${command ? `${command} ` : ''}--help'` }),
      ]);
      return 2;
    }
    const refusal = refusalIn(thrown);
    if (refusal) report([refusal]);
    else reportBug(thrown);
    return 1;
  }
}
