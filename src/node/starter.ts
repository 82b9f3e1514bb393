import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { error } from '../diagnostics/diagnostic.js';
import { LexcError } from '../diagnostics/lexc-error.js';
import { PACKAGE_ROOT } from './package-info.js';
import { causeOf } from './system-error.js';

const STARTER = 'lexica/tutorial';

/** Copies the tutorial's project, or all samples, and returns the names that it has written. Nothing is overwritten. */
export function createProject(folder: string, allSamples: boolean): string[] {
  const root = fileURLToPath(PACKAGE_ROOT);
  const paths = allSamples
    ? ['lexica', 'grammars']
    : readdirSync(join(root, STARTER)).map((name) => join(STARTER, name));
  const names = paths.map((path) => basename(path));
  const taken = names.find((name) => existsSync(join(folder, name)));
  if (taken) throw new LexcError(error('exists', `${join(folder, taken)} exists already, so nothing is written`));
  try {
    mkdirSync(folder, { recursive: true });
    for (const path of paths) cpSync(join(root, path), join(folder, basename(path)), { recursive: true, force: false });
    if (existsSync(join(folder, '.gitignore'))) return names;
    writeFileSync(join(folder, '.gitignore'), '.lexc/\n');
    return [...names, '.gitignore'];
  } catch (thrown) {
    throw new LexcError(error('output', `cannot write to ${folder}: ${causeOf(thrown)}`));
  }
}
