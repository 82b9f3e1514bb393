import { FORM_PATHS, type Path } from '../features/value/instance.js';
import { parsePath } from '../syntax/tokens.js';
import { UsageError } from './arguments.js';

export function pathArgument(flag: string, text: string): Path {
  const path = parsePath(text.normalize('NFC'));
  if (path) return path.map(({ name }) => name);
  throw new UsageError(`${flag} takes attributes joined by colons, such as agr:case, not '${text}'`);
}

export function formPathsOf({ formPath }: { readonly formPath?: string }): readonly Path[] {
  return formPath === undefined ? FORM_PATHS : [pathArgument('--form-path', formPath)];
}

/** One `--path` may list several, with commas between them. */
export function pathsOf({ path }: { readonly path?: readonly string[] }): Path[] | undefined {
  return path
    ?.flatMap((list) => list.match(/(?:'[^']*'|[^,])+/g) ?? [list])
    .map((each) => pathArgument('--path', each));
}
