import type { Options } from 'yargs';

/** The command line is wrong, whatever the files hold. */
export class UsageError extends Error {}

/** Of an option that is given several times, the last counts. */
const last = <T>(value: T | T[]): T => (Array.isArray(value) ? value.at(-1)! : value);

export function text(describe: string) {
  return { type: 'string', requiresArg: true, describe, coerce: last<string> } satisfies Options;
}

export function texts(describe: string) {
  return { type: 'string', array: true, requiresArg: true, describe } satisfies Options;
}

export function flag(describe: string) {
  return { type: 'boolean', describe } satisfies Options;
}

function count(name: string, most: number, describe: string) {
  const coerce = (value: number | number[]): number => {
    if (Number.isInteger(last(value)) && last(value) >= 1 && last(value) <= most) return last(value);
    throw new UsageError(`--${name} takes a whole number from 1 to ${most}`);
  };
  return { type: 'number', requiresArg: true, describe, coerce } satisfies Options;
}

export const SOURCES = { type: 'string', array: true, describe: '.lx and .sig files, or folders of them' } as const;

export const STORE = { store: { ...text('The folder of the store'), default: '.lexc' } };

export const DEPTH = { 'max-depth': count('max-depth', 1000, 'The depth bound for recursion [default: 100]') };

export const BUILD = {
  ...STORE,
  ...DEPTH,
  jobs: count('jobs', 64, 'The number of threads [default: as many as pay]'),
};

export const EXPANSION = {
  expand: flag('Multiply all disjunctions out'),
  'max-expansion': count('max-expansion', 10_000_000, 'The most readings of one base or expression [default: 1000000]'),
};
