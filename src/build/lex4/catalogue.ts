import type { Path } from '../../features/instance.js';
import { Taxonomy } from '../../graph/taxonomy.js';
import { BUILTIN_KEYS } from '../../lex4/builtins.js';
import { Rules } from '../../lex4/rules.js';
import type { Output } from '../../lex4/syntax/frealize.js';
import { type Unit, xeroxLexicon } from '../../lex4/syntax/parse.js';
import { type BaseClause, nameOf } from '../../lex4/syntax/tree.js';
import { TOP, templateName } from '../../lex4/term.js';
import { append } from '../../support/collections.js';
import { type Clause, type Site, compareClauses, locateSite } from '../../text/clause.js';
import { type Diagnostic, error, relocate } from '../../text/diagnostic.js';
import { type Source, sourceOf } from '../../text/source.js';
import { didYouMean } from '../../text/suggest.js';
import { compileSignature } from '../../types/qtype/compile.js';
import type { Signature } from '../../types/signature.js';
import type { Blobs } from '../store/blobs.js';
import { Catalogue, type Compiler, type Sources } from '../catalogue.js';
import { type Part as AnyPart, PartReader } from '../sources/file-parts.js';
import { LexcError } from '../lexc-error.js';
import type { ChunkEntry, FileEntry, Manifest } from '../store/manifest.js';
import type { Progress } from '../progress.js';
import { type SourceFile, isSignature, isTable, isTdl } from '../sources/source-files.js';
import { Lex4Compiler } from './compiler.js';
import { type Contents, LEX4 } from './dialect.js';
import { Lex4Lexicon } from './lexicon.js';
import { respellerFor, tableParts } from './table-parts.js';

/** Up to this many names are searched for one by one; then an index of all names is cheaper. */
const SEARCHES = 8;

type Part = AnyPart<Unit>;

/** LeX4 files, signatures and word lists. */
export class Lex4Catalogue extends Catalogue {
  readonly rules: Rules;
  readonly outputs: readonly Output[];
  readonly diagnostics: Diagnostic[] = [];
  /** False if a file is missing or the signature has errors: realising would only add errors that follow from those. */
  readonly complete: boolean;
  private readonly parsed = new Map<string, BaseClause[]>();
  private readonly unparsed = new Set<Part>();
  private readonly texts: { name: string; pieces: (() => Buffer)[] }[] = [];
  private index: Map<string, Part[]> | undefined;
  private searches = 0;
  private ruleClauses: Map<number, Clause> | undefined;
  private foreign = false;

  constructor(sources: Sources, blobs: Blobs, earlier: readonly FileEntry[] = [], progress?: Progress) {
    super(sources, blobs);
    const reader = new PartReader(blobs, earlier, progress);
    const signatures: Source[] = [];
    const units: Unit[] = [];
    // Includes lengthen the list of files as it is read.
    for (const file of sources.files) {
      if (isTdl(file.name)) sources.diagnostics.push(error('language', `${file.name} is TDL, and this needs LeX4`));
      else if (isSignature(file.name)) signatures.push(this.addSignature(file));
      else if (!isTable(file.name))
        for (const unit of this.addFile(file.name, reader.partsOf(file, LEX4))) units.push(unit);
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

  get signature(): Signature {
    return this.rules.types.signature;
  }

  get classCount(): number {
    return this.rules.classes.size;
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
  readonly definitionsOf = (name: string): readonly BaseClause[] =>
    this.definitionsIn(this.unparsed.size > 0 ? this.partsWith(name) : [], name);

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

  /** What an evaluation needs to follow references. */
  readonly bases = { load: this.definitionsOf, suggestBase: this.suggestBase };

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
