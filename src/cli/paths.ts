import { FORM_PATHS, type Path } from '../features/value/instance.js';
import { parsePath } from '../syntax/tokens.js';
import { UsageError } from './arguments.js';

/** Parses a path of attributes. `flag` names the argument in the error. */
export function pathArgument(flag: string, text: string): Path {
  const path = parsePath(text.normalize('NFC'));
  if (path) return path.map(({ name }) => name);
  throw new UsageError(`${flag} takes attributes joined by colons, such as agr:case, not '${text}'`);
}

export function formPathsOf({ formPath }: { readonly formPath?: string }): readonly Path[] {
  return formPath === undefined ? FORM_PATHS : [pathArgument('--form-path', formPath)];
}

/** The paths of all `--path` options. Each may list several, separated by commas outside quotes. */
export function pathsOf({ path }: { readonly path?: readonly string[] }): Path[] | undefined {
  return path
    ?.flatMap((list) => list.match(/(?:'[^']*'|[^,])+/g) ?? [list])
    .map((each) => pathArgument('--path', each));
}
