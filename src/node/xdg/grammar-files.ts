import { existsSync, readFileSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Diagnostic, error, inSourceOrder, isError, relocate } from '../../diagnostics/diagnostic.js';
import { type Location, type Source, sourceOf } from '../../diagnostics/source.js';
import type { Path } from '../../features/value/instance.js';
import type { ReadHooks } from '../../languages/source-files.js';
import type { Found } from '../../languages/word-lookup.js';
import { locateSite } from '../../syntax/clause.js';
import { FaultCollector, type XdgGrammar, compileGrammar } from '../../xdg/grammar/grammar.js';
import type { RecordType } from '../../xdg/grammar/types.js';
import { handOver } from '../../xdg/handoff/entries.js';
import { type NodeSet, compileNodeSet } from '../../xdg/node-set.js';
import { XdgParser } from '../../xdg/parser.js';
import { PrincipleLibrary, shortName } from '../../xdg/principles/library.js';
import { compileTheory } from '../../xdg/principles/theory.js';
import { type Includer, type ParsedXdgFile, parseGrammar, parsePrinciples, parseTerm } from '../../xdg/syntax/parse.js';
import { PACKAGE_ROOT } from '../package-info.js';
import { readSource } from '../sources.js';
import { causeOf } from '../system-error.js';

export interface GrammarPaths extends ReadHooks {
  readonly grammar: string;
  /** PWUL files, or folders of them. */
  readonly principles?: readonly string[];
  readonly nodes?: string;
}

export interface LoadedGrammar {
  /** Missing if there are errors. */
  readonly parser?: XdgParser;
  readonly nodes?: NodeSet;
  readonly diagnostics: readonly Diagnostic[];
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

function filesIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /^[^.].*\.(?:ul|pwul)$/i.test(name));
  return names.sort().map((name) => join(folder, name));
}

export const libraryFiles = (): string[] => filesIn(fileURLToPath(new URL('grammars/principles', PACKAGE_ROOT)));

export function builtInPrinciples(): PrincipleLibrary {
  return new PrincipleLibrary(libraryFiles().map((path) => sourceOf(path, readFileSync(path, 'utf8'))));
}

/** Reads the files of an XDG grammar and of its principles, and gathers their faults. */
class GrammarLoader {
  readonly faults = new FaultCollector();
  readonly library = builtInPrinciples();
  private readonly found: Diagnostic[] = [];

  constructor(private readonly hooks?: ReadHooks) {}

  get diagnostics(): Diagnostic[] {
    return inSourceOrder([...this.found, ...this.faults.all.map((each) => relocate(each, locateSite))]);
  }

  get hasErrors(): boolean {
    return this.found.some(isError) || this.faults.hasErrors;
  }

  /** A file with what it includes, each file once. */
  parse<Tree>(
    path: string,
    parse: (source: Source, include: Includer) => ParsedXdgFile<Tree>,
    source = this.read(path),
  ): ParsedXdgFile<Tree>['clauses'] {
    if (!source) return [];
    const realPath = (file: string): string =>
      existsSync(file) && statSync(file).isFile() ? realpathSync.native(file) : file;
    const seen = new Set([realPath(path)]);
    const { clauses, diagnostics } = parse(source, (name, at) => {
      const file = isAbsolute(name) ? name : join(dirname(at.file), name);
      if (seen.has(realPath(file))) return undefined;
      seen.add(realPath(file));
      return this.read(file, at);
    });
    for (const diagnostic of diagnostics) this.found.push(diagnostic);
    return clauses;
  }

  /** Grammars may lie among the principles. Of a folder, only the files that are needed are parsed. */
  addPrinciples(path: string, isOptional: boolean): void {
    const errors = this.found.length;
    const isMany = isFolder(path);
    const sources = (isMany ? this.list(path) : [path])
      .flatMap((file) => this.read(file) ?? [])
      .filter(({ text }) => text.includes('defprinciple'));
    for (const source of sources) {
      const load = (): void => this.library.add(this.parse(source.name, parsePrinciples, source), this.faults);
      if (isMany && !source.text.includes('\\input')) this.library.offer(source.text, load);
      else load();
    }
    if (isOptional || this.found.length > errors || sources.length > 0) return;
    this.found.push(error('no-sources', `${path} holds no defprinciple`));
  }

  private read(path: string, at?: Location): Source | undefined {
    return readSource(path, this.found, at, this.hooks);
  }

  private list(folder: string): string[] {
    try {
      return filesIn(folder);
    } catch (thrown) {
      this.found.push(error('unreadable', `cannot read ${folder}: ${causeOf(thrown)}`));
      return [];
    }
  }

  /** As in the XDK, `principle.foo` is defined in `foo.ul`. */
  addPrinciplesBeside(path: string, { dimensions }: XdgGrammar): void {
    const names = new Set(dimensions.flatMap(({ clause, uses }) => uses.map(({ name }) => clause.text(name))));
    for (const name of [...names].filter((each) => /^[\w.-]+$/.test(each) && !this.library.find(each))) {
      const file = join(dirname(path), `${shortName(name)}.ul`);
      if (existsSync(file)) this.addPrinciples(file, true);
    }
  }
}

/** Adds entries to a grammar, before the principles are checked against them. */
type Extension = (grammar: XdgGrammar, faults: FaultCollector) => void;

/** A grammar whose types and entries are compiled, but not yet its principles. */
export interface OpenGrammar {
  /** Missing if there are errors. */
  readonly entryType?: RecordType;
  /** Those found so far. */
  readonly diagnostics: readonly Diagnostic[];
  /** Adds any further entries, and compiles the principles. */
  finish(extend?: Extension): LoadedGrammar;
}

export function openGrammar(paths: GrammarPaths): OpenGrammar {
  const loader = new GrammarLoader(paths);
  const { faults, library } = loader;
  const clauses = loader.parse(paths.grammar, parseGrammar);
  for (const path of paths.principles ?? []) loader.addPrinciples(path, false);
  const [term] = paths.nodes === undefined ? [] : loader.parse(paths.nodes, parseTerm);
  const grammar = loader.hasErrors ? undefined : compileGrammar(clauses, faults);

  const finish = (extend?: Extension): LoadedGrammar => {
    if (!grammar) return { diagnostics: loader.diagnostics };
    extend?.(grammar, faults);
    loader.addPrinciplesBeside(paths.grammar, grammar);
    const theory = compileTheory(grammar, library, faults);
    const nodes = term && faults.attempt(() => compileNodeSet(term, grammar, theory));
    const parser = loader.hasErrors ? undefined : new XdgParser(grammar, theory);
    return { parser, nodes, diagnostics: loader.diagnostics };
  };
  return { entryType: loader.hasErrors ? undefined : grammar?.lexicon.type, diagnostics: loader.diagnostics, finish };
}

export function loadGrammar(paths: GrammarPaths, extend?: Extension): LoadedGrammar {
  return openGrammar(paths).finish(extend);
}

/** The faults of a PWUL file that show without a grammar. */
export function checkPrinciples(path: string, hooks: ReadHooks): readonly Diagnostic[] {
  const loader = new GrammarLoader(hooks);
  loader.addPrinciples(path, true);
  return loader.diagnostics;
}

type FoundEntries = Pick<Found, 'instances' | 'signature'>;

/** Adds the entries that have been found in a lexicon to the grammar's own. */
export function withEntries(found: FoundEntries | undefined, formPaths: readonly Path[]): Extension {
  return ({ lexicon }, misfits) => {
    const options = { formPaths, signature: found?.signature };
    const bases = handOver(found?.instances ?? [], lexicon.type, options, (fault) => misfits.add(fault));
    for (const { entries, packed, site } of bases) misfits.attempt(() => lexicon.add(entries, site(), packed));
  };
}

export function loadWithEntries(
  paths: GrammarPaths,
  found: FoundEntries | undefined,
  formPaths: readonly Path[],
): LoadedGrammar {
  return loadGrammar(paths, withEntries(found, formPaths));
}
