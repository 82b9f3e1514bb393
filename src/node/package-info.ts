import { readFileSync } from 'node:fs';

/** This file lies two folders below the package's root: in the sources, in their compiled form and in the bundle. */
export const PACKAGE_ROOT = new URL('../../', import.meta.url);

export function packageVersion(): string {
  return (JSON.parse(readFileSync(new URL('package.json', PACKAGE_ROOT), 'utf8')) as { version: string }).version;
}

/** The version and a digest of the sources, since two commits with one version number may realise differently. */
export function compilerId(): string {
  return `${packageVersion()} ${readFileSync(new URL('dist/source-digest', PACKAGE_ROOT), 'utf8')}`;
}
