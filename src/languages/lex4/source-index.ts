import { type Diagnostic, error } from '../../diagnostics/diagnostic.js';
import { LexcError } from '../../diagnostics/lexc-error.js';
import { type Source, sourceOf } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Path } from '../../features/value/instance.js';
import { Taxonomy } from '../../graph/taxonomy.js';
import type { Progress } from '../../incremental/progress.js';
import { type Compiler, type Earlier, SourceIndex, type Sources } from '../../incremental/source-index.js';
import { type ParsedChunk, PartReader } from '../../incremental/sources/file-parts.js';
import { type SourceFile, isSignature, isTable, isTdl } from '../../incremental/sources/source-files.js';
import type { Blobs } from '../../incremental/store/blobs.js';
import type { ChunkEntry, Manifest } from '../../incremental/store/manifest.js';
import { BUILTIN_KEYS } from '../../lex4/rules/builtins.js';
import type { Rules } from '../../lex4/rules/rules.js';
import { TOP, templateName } from '../../lex4/rules/term.js';
import type { Output } from '../../lex4/syntax/frealize.js';
import { type ParseCache, recallMemo, xeroxLexicon } from '../../lex4/syntax/parse.js';
import type { BaseClause } from '../../lex4/syntax/tree.js';
import type { Clause, Site } from '../../syntax/clause.js';
import type { Signature } from '../../types/signature.js';
import { BaseIndex } from './base-index.js';
import { Lex4Compiler } from './compiler.js';
import { type Contents, LEX4, type PackedUnit } from './dialect.js';
import { Lex4Lexicon } from './lexicon.js';
import { Rulebook } from './rulebook.js';
import { respellerFor, tableParts } from './table-parts.js';

/** LeX4 files, signatures and word lists. */
export class Lex4Index extends SourceIndex {
  readonly rulebook: Rulebook;
  readonly outputs: readonly Output[];
  readonly diagnostics: Diagnostic[] = [];
  /** False if a file is missing or the signature has errors: realising would only add errors that follow from those. */
  readonly complete: boolean;
  private readonly texts: { name: string; pieces: (() => Buffer)[] }[] = [];
  private readonly parts: ParsedChunk<PackedUnit>[] = [];
  private readonly index: BaseIndex;
  private ruleClauses: Map<number, Clause> | undefined;
  private foreign = false;

  constructor(sources: Sources, blobs: Blobs, earlier?: Earlier, progress?: Progress) {
    super(sources, blobs);
    if (earlier?.rules) recallMemo(blobs.get(earlier.rules.memo) as ParseCache);
    const reader = new PartReader(blobs, earlier?.files ?? [], progress);
    const signatures: Source[] = [];
    // Includes lengthen the list of files as it is read.
    for (const file of sources.files) {
      if (isTdl(file.name)) sources.diagnostics.push(error('language', `${file.name} is TDL, and this needs LeX4`));
      else if (isSignature(file.name)) signatures.push(this.addSignature(file));
      else if (!isTable(file.name)) this.addFile(file.name, reader.partsOf(file, LEX4));
    }
    this.outputs = this.parts.flatMap(({ unit }) => unit?.outputs ?? []);
    this.rulebook = new Rulebook(this.parts, signatures, blobs, earlier?.rules?.outline);
    // Word lists come last, since their titles are spelt as the rules spell them.
    const tables = sources.files.filter(({ name }) => isTable(name));
    const respell = tables.length > 0 ? respellerFor(this.rulebook.outline.attributes) : undefined;
    for (const file of tables) this.addFile(file.name, tableParts(file, reader, respell!, this.diagnostics));
    this.index = new BaseIndex(this.parts, blobs);
    this.complete = this.rulebook.isSound && sources.diagnostics.length === 0 && !this.foreign;
    this.diagnostics = [this.diagnostics, sources.diagnostics, this.rulebook.diagnostics(this.complete)].flat();
  }

  get rules(): Rules {
    return this.rulebook.rules;
  }

  get signature(): Signature {
    return this.rules.types.signature;
  }

  get classCount(): number {
    return this.rulebook.outline.classes.length;
  }

  get typeCount(): number {
    return this.rulebook.outline.types;
  }

  compiler(previous: Manifest | undefined, maxDepth: number): Compiler {
    return new Lex4Compiler(this, this.blobs, previous, maxDepth);
  }

  lexicon(manifest: Manifest): Lex4Lexicon {
    return new Lex4Lexicon(manifest, this, this.blobs);
  }

  ruleClause(fingerprint: number): Clause {
    this.ruleClauses ??= new Map(this.rules.clauses.toReversed().map((clause) => [clause.fingerprint, clause]));
    return this.ruleClauses.get(fingerprint)!;
  }

  siteOfRule(kind: 'class' | 'type', name: string): Site | undefined {
    return kind === 'class'
      ? this.rules.classes.get(name)?.[0]!.site
      : this.signature.siteOf(this.signature.hierarchy.named(name)!);
  }

  namesOf(kind: 'class' | 'template' | 'attribute' | 'constant'): string[] {
    const { rules } = this;
    if (kind === 'template') return [...new Set([...rules.templates.keys(), ...BUILTIN_KEYS].map(templateName))];
    if (kind === 'constant') {
      const uses = [...rules.classes.values(), ...rules.templates.values()].flat().flatMap((rule) => rule.uses);
      return uses.flatMap(({ role, name }) => (role === 'value' && rules.meaningOf(name) === 'atom' ? name : []));
    }
    return kind === 'class' ? [...rules.classes.keys()] : [...rules.attributes()];
  }

  override taxonomy(kind: 'class' | 'type'): Taxonomy {
    if (kind === 'type') return super.taxonomy(kind);
    const supers = [...this.rules.classes].map(
      ([name, all]) => [name, [...new Set(all.flatMap((each) => each.supers))]] as const,
    );
    return new Taxonomy(new Map([[TOP, []], ...supers]));
  }

  pathFor(path: Path): Path {
    return path;
  }

  /** The definitions of a base, in the order of their content. */
  readonly definitionsOf = (name: string): readonly BaseClause[] => this.index.definitionsOf(name);

  siteOf(name: string): Site {
    const definitions = this.index.search(name);
    let first: BaseClause | undefined;
    const clause = (): BaseClause => (first ??= definitions()[0]!);
    return {
      get clause() {
        return clause();
      },
      get token() {
        return clause().tree.name.at;
      },
    };
  }

  names(): readonly string[] {
    return this.index.names();
  }

  /** The files as they were read, whatever has happened to them since. */
  snapshot(): { name: string; bytes: Buffer }[] {
    return this.texts.map(({ name, pieces }) => ({ name, bytes: Buffer.concat(pieces.map((read) => read())) }));
  }

  contents(entry: ChunkEntry): Contents {
    return this.blobs.get(entry.key) as Contents;
  }

  /** What an evaluation needs to follow references. */
  readonly bases = { load: this.definitionsOf, suggestBase: this.suggestBase };

  isClass(name: string): boolean {
    const { rulebook } = this;
    return rulebook.isUnchanged ? rulebook.outline.classes.includes(name) : rulebook.rules.isClass(name);
  }

  requireClass(name: string): void {
    if (name === TOP || this.isClass(name)) return;
    throw new LexcError(
      error('unknown-class', `unknown class '${name}'${didYouMean(name, this.rules.classes.keys())}`),
    );
  }

  private addSignature(file: SourceFile): Source {
    const bytes = file.read();
    this.texts.push({ name: file.name, pieces: [() => bytes] });
    return sourceOf(file.name, bytes.toString());
  }

  private addFile(name: string, parts: readonly ParsedChunk<PackedUnit>[]): void {
    const units = parts.flatMap((part) => part.unit ?? []);
    const faulty = parts.find(({ entry }) => !entry.otherStarts);
    const foreign = faulty && !isTable(name) && xeroxLexicon(faulty.chunk);
    if (foreign) {
      this.foreign = true;
      this.diagnostics.push(foreign);
      return;
    }
    this.files.push({ name, chunks: parts.map(({ entry }) => entry) });
    this.texts.push({ name, pieces: parts.map(({ chunk }) => chunk.bytes) });
    for (const part of parts) this.parts.push(part);
    for (const unit of units) {
      for (const diagnostic of unit.diagnostics) this.diagnostics.push(diagnostic);
      for (const { file: included, at } of unit.includes) this.sources.include(included, at);
    }
  }
}
