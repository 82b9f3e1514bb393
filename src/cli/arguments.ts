import parse from 'yargs-parser';
import { didYouMean } from '../diagnostics/suggest.js';

/** The command line is wrong, whatever the files hold. */
export class UsageError extends Error {}

export interface Option {
  /** `texts` may be given several times; of the others the last counts. */
  readonly kind: 'flag' | 'text' | 'texts' | 'count';
  readonly describe: string;
  readonly default?: string;
  readonly choices?: readonly string[];
  readonly required?: true;
  /** For a count. */
  readonly most?: number;
}

/** What a command takes, under the names by which its code gets it. Only the last positional may be `texts`. */
export interface Syntax {
  readonly positionals: Readonly<Record<string, Option>>;
  readonly options: Readonly<Record<string, Option>>;
}

interface Kinds {
  flag: boolean;
  text: string;
  texts: string[];
  count: number;
}

type Values<Options extends Syntax['options']> = {
  [Name in keyof Options]:
    | (Options[Name] extends { choices: readonly (infer Choice)[] } ? Choice : Kinds[Options[Name]['kind']])
    | (Options[Name] extends { required: true } | { default: string } ? never : undefined);
};

export type Arguments<S extends Syntax> = Values<S['positionals']> & Values<S['options']>;

export const flagName = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

function convert(label: string, option: Option, given: readonly unknown[]): unknown {
  const { kind, choices, most = Infinity } = option;
  if (given.length === 0 && option.required) throw new UsageError(`${label} is missing`);
  if (given.length === 0 || kind === 'flag') return given.at(-1) ?? option.default;
  if (label.startsWith('--') && given.includes('')) throw new UsageError(`${label} needs a value`);
  if (kind === 'texts') return given;
  const text = String(given.at(-1));
  if (choices && !choices.includes(text)) {
    throw new UsageError(`${label} is one of ${choices.join(', ')}, not '${text}'${didYouMean(text, choices)}`);
  }
  if (kind === 'text') return text;
  if (/^[1-9]\d*$/.test(text) && Number(text) <= most) return Number(text);
  throw new UsageError(`${label} takes a whole number from 1 to ${most}`);
}

/** Uses the parser of yargs alone: setting up all of it would take as long as a small build. */
export function readArguments<S extends Syntax>({ positionals, options }: S, args: readonly string[]): Arguments<S> {
  const flags = Object.keys(options).map(flagName);
  const isFlag = (_: string, index: number): boolean => Object.values(options)[index]!.kind === 'flag';
  const { _: words, ...given } = parse([...args], {
    boolean: flags.filter(isFlag),
    string: flags.filter((name, index) => !isFlag(name, index)),
    configuration: {
      'boolean-negation': false,
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-positional-numbers': false,
    },
  });
  // VS Code adds this one to a language server's arguments.
  for (const name of Object.keys(given).filter((each) => !flags.includes(each) && each !== 'clientProcessId')) {
    const written = name.length === 1 ? `-${name}` : `--${name}`;
    throw new UsageError(
      `unknown option ${written}${didYouMean(
        written,
        flags.map((flag) => `--${flag}`),
      )}`,
    );
  }

  const values: Record<string, unknown> = {};
  for (const [name, option] of Object.entries(positionals)) {
    values[name] = convert(name.toUpperCase(), option, words.splice(0, option.kind === 'texts' ? Infinity : 1));
  }
  if (words.length > 0) throw new UsageError(`unexpected argument '${words[0]}'`);
  for (const [name, option] of Object.entries(options)) {
    values[name] = convert(`--${flagName(name)}`, option, [(given[flagName(name)] as unknown) ?? []].flat());
  }
  return values as Arguments<S>;
}
