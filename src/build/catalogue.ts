import { Rules } from '../lex4/rules.js';
import type { Output } from '../lex4/syntax/frealize.js';
import { type Unit, xeroxLexicon } from '../lex4/syntax/parse.js';
import { type BaseClause, nameOf } from '../lex4/syntax/tree.js';
import { TOP } from '../lex4/term.js';
import { append } from '../support/collections.js';
import { type Site, compareClauses, locateSite } from '../text/clause.js';
import { type Diagnostic, error, relocate } from '../text/diagnostic.js';
import { type Source, sourceOf } from '../text/source.js';
import { didYouMean } from '../text/suggest.js';
import { compileSignature } from '../types/qtype/compile.js';
import type { Blobs } from './blobs.js';
import { type Part, PartReader } from './file-parts.js';
import { LexcError } from './lexc-error.js';
import type { ChunkEntry, Contents, FileEntry } from './manifest.js';
import type { Progress } from './progress.js';
import { type SourceFile, type SourceFiles, isSignature, isTable } from './source-files.js';
import { respellerFor, tableParts } from './table-parts.js';

/** Up to this many names are searched for one by one; then an index of all names is cheaper. */
const SEARCHES = 8;
/** A suggestion compares a name with all others. */
const SUGGESTIONS = 20;

/** The definitions in a set of sources. The bases of chunks that an earlier build has seen are parsed on demand. */
export class Catalogue {
  readonly rules: Rules;
  readonly files: FileEntry[] = [];
  readonly outputs: readonly Output[];
  readonly diagnostics: Diagnostic[] = [];
  /** False if a file is missing or the signature has errors: realising would only add errors that follow from those. */
  readonly complete: boolean;
  private readonly parsed = new Map<string, BaseClause[]>();
  private readonly unparsed = new Set<Part>();
  private readonly texts: { name: string; pieces: (() => Buffer)[] }[] = [];
  private index: Map<string, Part[]> | undefined;
  private searches = 0;
  private readonly suggestions = new Map<string, string>();
  private foreign = false;

  constructor(
    private readonly sources: Pick<SourceFiles, 'files' | 'diagnostics' | 'include'>,
    private readonly blobs: Blobs,
    earlier: readonly FileEntry[] = [],
    progress?: Progress,
  ) {
    const reader = new PartReader(blobs, earlier, progress);
    const signatures: Source[] = [];
    const units: Unit[] = [];
    // Includes lengthen the list of files as it is read.
    for (const file of sources.files) {
      if (isSignature(file.name)) signatures.push(this.addSignature(file));
      else if (!isTable(file.name)) for (const unit of this.addFile(file.name, reader.partsOf(file))) units.push(unit);
    }
    const types = compileSignature(signatures);
    this.outputs = units.flatMap((unit) => unit.outputs);
    this.rules = new Rules(units, types);
    // Word lists come last, since their titles are spelt as the rules spell them.
    const tables = sources.files.filter(({ name }) => isTable(name));
    const respell = tables.length > 0 ? respellerFor(this.rules) : undefined;
    for (const file of tables) this.addFile(file.name, tableParts(file, reader, respell!, this.diagnostics));
    this.complete = types.sound && sources.diagnostics.length === 0 && !this.foreign;
    const linking = this.complete ? this.rules.diagnostics.map((each) => relocate(each, locateSite)) : [];
    this.diagnostics = [this.diagnostics, sources.diagnostics, types.diagnostics, linking].flat();
  }

  get sourceNames(): string[] {
    return this.sources.files.map(({ name }) => name);
  }

  /** The definitions of a base, in the order of their content. */
  readonly definitionsOf = (name: string): readonly BaseClause[] =>
    this.definitionsIn(this.unparsed.size > 0 ? this.partsWith(name) : [], name);

  /** Where a base is first defined. Its chunk is parsed only if that is looked at, for which the store may be closed. */
  siteOf(name: string): Site {
    const parts = this.search(name);
    const clause = (): BaseClause => this.definitionsIn(parts, name)[0]!;
    return {
      get clause() {
        return clause();
      },
      get token() {
        return clause().tree.name.at;
      },
    };
  }

  /** The names of all bases. */
  names(): string[] {
    const unparsed = [...this.unparsed].flatMap((part) => this.contents(part.entry)[0]);
    return unparsed.length > 0 ? [...new Set([...this.parsed.keys(), ...unparsed])] : [...this.parsed.keys()];
  }

  /** The files as they were read, whatever has happened to them since. */
  snapshot(): { name: string; bytes: Buffer }[] {
    return this.texts.map(({ name, pieces }) => ({ name, bytes: Buffer.concat(pieces.map((read) => read())) }));
  }

  contents(entry: ChunkEntry): Contents {
    return this.blobs.get(entry.key) as Contents;
  }

  /** The end of a message about a base that does not exist. */
  readonly suggestBase = (name: string): string => {
    if (!this.suggestions.has(name) && this.suggestions.size < SUGGESTIONS) {
      this.suggestions.set(name, didYouMean(name, this.names()));
    }
    return this.suggestions.get(name) ?? '';
  };

  /** What an evaluation needs to follow references. */
  readonly bases = { load: this.definitionsOf, suggestBase: this.suggestBase };

  unknownBase(name: string): LexcError {
    return new LexcError(error('unknown-base', `unknown base '${name}'${this.suggestBase(name)}`));
  }

  requireClass(name: string): void {
    if (name === TOP || this.rules.isClass(name)) return;
    throw new LexcError(
      error('unknown-class', `unknown class '${name}'${didYouMean(name, this.rules.classes.keys())}`),
    );
  }

  private definitionsIn(parts: readonly Part[], name: string): readonly BaseClause[] {
    for (const part of parts) if (this.unparsed.delete(part)) this.addBases(part.dialect.parse(part.chunk));
    const definitions = this.parsed.get(name) ?? [];
    return definitions.length > 1 ? definitions.sort(compareClauses) : definitions;
  }

  private search(name: string): Part[] {
    return [...this.unparsed].filter(
      ({ entry: { range, key } }) => range[0]! <= name && name <= range[1]! && this.blobs.mayHold(key, name),
    );
  }

  private partsWith(name: string): readonly Part[] {
    if (++this.searches <= SEARCHES) return this.search(name);
    if (!this.index) {
      this.index = new Map();
      for (const part of this.unparsed) for (const each of this.contents(part.entry)[0]) append(this.index, each, part);
    }
    return this.index.get(name) ?? [];
  }

  private addBases({ bases }: Unit): void {
    for (const clause of bases) append(this.parsed, nameOf(clause), clause);
  }

  private addSignature(file: SourceFile): Source {
    const bytes = file.read();
    this.texts.push({ name: file.name, pieces: [() => bytes] });
    return sourceOf(file.name, bytes.toString());
  }

  private addFile(name: string, parts: readonly Part[]): Unit[] {
    const units = parts.flatMap((part) => part.unit ?? []);
    const faulty = parts.find(({ entry }) => !entry.otherStarts);
    const foreign = faulty && !isTable(name) && xeroxLexicon(faulty.chunk);
    if (foreign) {
      this.foreign = true;
      this.diagnostics.push(foreign);
      return [];
    }
    this.files.push({ name, chunks: parts.map(({ entry }) => entry) });
    this.texts.push({ name, pieces: parts.map(({ chunk }) => chunk.bytes) });
    for (const part of parts) {
      if (part.whole) this.addBases(part.unit!);
      else this.unparsed.add(part);
    }
    for (const unit of units) {
      for (const diagnostic of unit.diagnostics) this.diagnostics.push(diagnostic);
      for (const { file: included, at } of unit.includes) this.sources.include(included, at);
    }
    return units;
  }
}
