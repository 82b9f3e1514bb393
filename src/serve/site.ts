import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { LexcError } from '../diagnostics/lexc-error.js';
import type { Location } from '../diagnostics/source.js';
import type { Path } from '../features/value/instance.js';
import type { Lexicon } from '../incremental/lexicon.js';
import type { LiveBuild } from '../node/live.js';
import type { Content } from '../render/html.js';

/** What is being served. */
export interface Project {
  readonly live: LiveBuild;
  readonly formPaths: readonly Path[];
  readonly classes?: readonly string[];
  readonly grammar?: string;
  readonly maxDepth?: number;
  /** The files that the grammar has been read from. */
  readonly grammarFiles: Set<string>;
  /** Of the lexicon and the grammar. */
  diagnostics: readonly Diagnostic[];
}

export interface Page {
  readonly title: string;
  readonly body: Content;
}

/** May throw a refusal, which is then shown in its place. */
export type Route = (project: Project, query: URLSearchParams) => Page;

export const address = (path: string, query: Readonly<Record<string, string>>): string =>
  `${path}?${new URLSearchParams(query).toString()}`;

export const sourceAddress = ({ file, line }: Location): string =>
  `${address('/source', { file, line: String(line) })}#here`;

export const textOf = (query: URLSearchParams, name: string): string => (query.get(name) ?? '').trim().normalize('NFC');

export function lexiconOf({ live }: Project): Lexicon {
  if (live.lexicon) return live.lexicon;
  throw new LexcError(error('no-build', 'the sources cannot be built; see the problems'));
}
