import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { type Diagnostic, error, warning } from '../../diagnostics/diagnostic.js';
import { type Location, type Source, sourceOf } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Sources } from '../../incremental/source-index.js';
import { endsClause } from '../../incremental/sources/cuts.js';
import type { Dialect, ParsedChunk, PartReader } from '../../incremental/sources/file-parts.js';
import { type SourceFile, isTdl } from '../../incremental/sources/source-files.js';
import type { Blobs } from '../../incremental/store/blobs.js';
import type { FileEntry } from '../../incremental/store/manifest.js';
import { locateSite } from '../../syntax/clause.js';
import { type Config, readConfig } from '../../tdl/config.js';
import { LEX_ENTRY, type StoredHead, TYPE, TdlDefinition, headOf } from '../../tdl/definition.js';
import { type ParsedTdl, parseTdl } from '../../tdl/syntax/parse.js';
import { type DirectiveClause, nameOf } from '../../tdl/syntax/tree.js';

/** The definitions of a chunk. An addendum has the complement of its start. Only types come with their heads. */
export type Contents = readonly [
  names: readonly string[],
  fingerprints: readonly number[],
  starts: readonly number[],
  heads: readonly StoredHead[],
];

const dialectFor = (ofTypes: boolean): Dialect<ParsedTdl> => ({
  salt: ofTypes ? 'types' : 'instances',
  parse: parseTdl,
  isBoundary: endsClause,
  contentsOf: ({ definitions }): Contents => [
    definitions.map(nameOf),
    definitions.map(({ fingerprint }) => fingerprint),
    definitions.map(({ tree, start }) => (tree.kind === 'addendum' ? ~start : start)),
    ofTypes ? definitions.map(headOf) : [],
  ],
});

/** The ending `.tdl` may be left out. */
function pathOf(name: string, from: string): string {
  const path = isAbsolute(name) ? name : join(dirname(from), name);
  return !isTdl(path) && (existsSync(`${path}.tdl`) || !/\.\w+$/.test(name)) ? `${path}.tdl` : path;
}

const STATUSES = [
  LEX_ENTRY,
  'generic-lex-entry',
  'lex-rule',
  'rule',
  'lexical-filtering-rule',
  'token-mapping-rule',
  'post-generation-mapping-rule',
];
const LARGEST_CONFIG = 2 ** 18;
export const MAX_INCLUDE_DEPTH = 100;

/** Follows a grammar's configuration, includes and environments, and lists its definitions in the order of loading. */
export class Loader {
  readonly definitions: TdlDefinition[] = [];
  /** The types whose definitions have syntax errors. */
  readonly unreadable: string[] = [];
  /** The variables of letter sets and wild cards, such as `!c`. */
  readonly letterSets = new Set<string>();
  readonly files = new Map<string, FileEntry>();
  readonly diagnostics: Diagnostic[] = [];
  config: Config = { types: {} };
  private readonly environments: { status: string; begin: DirectiveClause }[] = [];
  private readonly loading: SourceFile[] = [];

  constructor(
    private readonly sources: Sources,
    private readonly blobs: Blobs,
    private readonly reader: PartReader,
  ) {
    for (const file of [...sources.files]) {
      if (!isTdl(file.name))
        sources.diagnostics.push(error('mixed-lexicon', `${file.name} cannot be built together with TDL`));
      else if (!this.files.has(file.name)) this.start(file);
    }
    for (const { begin } of this.environments) this.refuse(begin, 'this :begin has no :end', warning);
  }

  /** What stands outside all environments is a type, as in the LKB's type files. */
  private get status(): string {
    return this.environments.at(-1)?.status ?? TYPE;
  }

  private start(file: SourceFile): void {
    const bytes = file.read();
    const seen = new Set<SourceFile | undefined>([file, undefined]);
    // A configuration also includes files that only ACE needs, so a missing one is no fault.
    const include = (name: string, from: string): Source | undefined => {
      const other = existsSync(pathOf(name, from)) ? this.sources.open(pathOf(name, from)) : undefined;
      return seen.size < seen.add(other).size ? sourceOf(other!.name, other!.read().toString()) : undefined;
    };
    const mayBeConfig = bytes.length < LARGEST_CONFIG && bytes.includes('grammar-top');
    const config = mayBeConfig ? readConfig(sourceOf(file.name, bytes.toString()), include) : undefined;
    const slip =
      !config && bytes.length < LARGEST_CONFIG && /^\s*(?:grammar.top|orth-path)\s*:=/m.test(bytes.toString());
    if (slip)
      return void this.sources.diagnostics.push(
        error('config', `${file.name} lacks a line like: grammar-top := "../top.tdl".`),
      );
    if (!config) return this.load(file, bytes);
    this.config = config;
    this.include(config.top!.file, config.top!.at);
  }

  private include(name: string, at: Location): void {
    const file = this.sources.open(pathOf(name, at.file), at);
    if (!file) return;
    if (this.loading.includes(file))
      this.sources.diagnostics.push(error('include', `${file.name} includes itself`, at));
    else if (this.loading.length === MAX_INCLUDE_DEPTH)
      this.sources.diagnostics.push(
        error('limit', `includes are nested deeper than the limit of ${MAX_INCLUDE_DEPTH}`, at),
      );
    // Were it read again, a few files could include one another a million times.
    else if (this.files.has(file.name))
      this.diagnostics.push(warning('include', `${file.name} is already included, and is not read again`, at));
    else this.load(file, file.read());
  }

  private load(file: SourceFile, bytes: Buffer): void {
    const { name } = file;
    const parts = this.reader.split(name, bytes, dialectFor(this.status === TYPE), [], true)!;
    this.files.set(name, { name, chunks: parts.map(({ entry }) => entry) });
    this.loading.push(file);
    for (const part of parts) this.addPart(part);
    this.loading.pop();
  }

  private addPart({ chunk, entry, unit, whole }: ParsedChunk<ParsedTdl>): void {
    const [names, fingerprints, starts, heads] = this.blobs.get(entry.key) as Contents;
    const [directives, unreadable] = [[...(unit?.directives ?? [])], [...(unit?.unreadable ?? [])]];
    const catchUp = (offset: number): void => {
      for (
        let next = Infinity;
        (next = Math.min(directives[0]?.start ?? Infinity, unreadable[0]?.start ?? Infinity)) < offset;
      ) {
        if (next === directives[0]?.start) this.follow(directives.shift()!);
        else if (this.status === TYPE) this.unreadable.push(unreadable.shift()!.name);
        else unreadable.shift();
      }
    };
    const startOf = (index: number): number => Math.max(starts[index]!, ~starts[index]!);
    const parse = (index: number): TdlDefinition['clause'] =>
      whole ? unit!.definitions[index]! : parseTdl(chunk, [startOf(index)]).definitions[0]!;
    names.forEach((name, index) => {
      if (unit) catchUp(startOf(index));
      this.definitions.push(
        new TdlDefinition(name, this.status, starts[index]! < 0, fingerprints[index]!, parse, index, heads[index]),
      );
    });
    catchUp(Infinity);
    for (const each of unit?.diagnostics ?? []) this.diagnostics.push(each);
  }

  private follow(clause: DirectiveClause): void {
    const { tree } = clause;
    if (tree.kind === 'include') return this.include(clause.text(tree.file), locateSite(clause.site(tree.file)));
    if (tree.kind === 'letters')
      return void this.letterSets.add(/\(\s*([!?].)/u.exec(clause.text(tree.mark))?.[1] ?? '');
    if (tree.kind === 'begin') {
      const status = tree.ofTypes ? TYPE : tree.status ? clause.text(tree.status) : 'instance';
      const suggestion = tree.status && !STATUSES.includes(status) && didYouMean(status, STATUSES);
      if (suggestion) this.refuse(clause, `unknown status '${status}'${suggestion}`, warning);
      return void this.environments.push({ status, begin: clause });
    }
    const open = this.environments.pop();
    if (!open) this.refuse(clause, 'this :end has no :begin', error);
    else if ((open.status === TYPE) !== tree.ofTypes)
      this.refuse(clause, `expected :end ${tree.ofTypes ? ':instance' : ':type'}`, error);
  }

  private refuse(clause: DirectiveClause, message: string, severity: typeof error): void {
    this.diagnostics.push(severity('environment', message, locateSite({ clause, token: 0 })));
  }
}
