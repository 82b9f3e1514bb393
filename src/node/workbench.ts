import { statSync } from 'node:fs';
import { type Diagnostic, inSourceOrder, isError } from '../diagnostics/diagnostic.js';
import { sourceOf } from '../diagnostics/source.js';
import { SourceFiles, type SourceInput } from '../incremental/sources/source-files.js';
import { Blobs } from '../incremental/store/blobs.js';
import { Lex4Index } from '../languages/lex4/source-index.js';
import { parseUnit } from '../lex4/syntax/parse.js';

const keyOf = ({ at, message }: Diagnostic): string => `${at?.file}:${at?.line} ${message}`;

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${path} ${stats?.size} ${stats?.mtimeMs}`;
}

/** Sources that are read again when they change, and definitions that were typed in beside them. */
export class Workbench {
  private typed: { name: string; text: string }[] = [];
  private current: { catalogue: Lex4Index; stamp: string } | undefined;
  private reported = new Set<string>();

  constructor(private readonly paths: readonly string[]) {}

  get sources(): SourceInput[] {
    return [...this.paths, ...this.typed];
  }

  get hasTyped(): boolean {
    return this.typed.length > 0;
  }

  /** The definitions as they are now, and the diagnostics that were not there the last time. */
  refresh(): { catalogue: Lex4Index; news: Diagnostic[] } {
    const files = new SourceFiles(this.sources);
    const found = files.files.map(({ name }) => name);
    const stamp = (catalogue?: Lex4Index): string =>
      [...found, ...(catalogue?.sourceNames ?? [])].map(stampOf).join('\n');
    if (this.current?.stamp === stamp(this.current?.catalogue)) return { catalogue: this.current.catalogue, news: [] };
    const catalogue = new Lex4Index(files, new Blobs());
    const news = catalogue.diagnostics.filter((each) => !this.reported.has(keyOf(each)));
    this.reported = new Set(catalogue.diagnostics.map(keyOf));
    this.current = { catalogue, stamp: stamp(catalogue) };
    return { catalogue, news: inSourceOrder(news) };
  }

  /** Adds clauses, unless they have errors of their own. */
  define(text: string): Diagnostic[] {
    const name = `<input ${this.typed.length + 1}>`;
    const { diagnostics } = parseUnit(sourceOf(name, text));
    if (diagnostics.some(isError)) return diagnostics;
    this.typed.push({ name, text });
    const { news } = this.refresh();
    if (news.some((each) => isError(each) && each.at?.file === name)) this.undo();
    return news;
  }

  /** Takes back the last definition. False if there is none. */
  undo(): boolean {
    return this.typed.pop() !== undefined;
  }

  /** What can be completed. */
  names(kind: 'base' | 'class' | 'template' | 'word'): readonly string[] {
    const { catalogue } = this.current ?? this.refresh();
    if (kind !== 'word') return kind === 'base' ? catalogue.names() : catalogue.namesOf(kind);
    return [...catalogue.namesOf('class'), ...catalogue.namesOf('attribute'), ...catalogue.taxonomy('type').names];
  }
}
