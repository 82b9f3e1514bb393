import { existsSync, readFileSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { locateSite } from '../text/clause.js';
import { type Diagnostic, error, inSourceOrder, isError, relocate } from '../text/diagnostic.js';
import { type Location, type Source, sourceOf } from '../text/source.js';
import { Faults, type Grammar, compileGrammar } from '../xdg/grammar/grammar.js';
import { type NodeSet, compileNodeSet } from '../xdg/node-set.js';
import { Parser } from '../xdg/parser.js';
import { Library, shortName } from '../xdg/principles/library.js';
import { compileTheory } from '../xdg/principles/theory.js';
import { type Includer, type Parsed, parseGrammar, parsePrinciples, parseTerm } from '../xdg/syntax/parse.js';
import { PACKAGE_ROOT } from './package-info.js';
import { readSource } from './source-files.js';

export interface GrammarPaths {
  readonly grammar: string;
  /** PWUL files, or folders of them. */
  readonly principles?: readonly string[];
  readonly nodes?: string;
}

export interface LoadedGrammar {
  /** Missing if there are errors. */
  readonly parser?: Parser;
  readonly nodes?: NodeSet;
  readonly diagnostics: readonly Diagnostic[];
}

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function filesIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /^[^.].*\.(?:ul|pwul)$/i.test(name));
  return names.sort().map((name) => join(folder, name));
}

export function builtInPrinciples(): Library {
  const paths = filesIn(fileURLToPath(new URL('grammars/principles', PACKAGE_ROOT)));
  return new Library(paths.map((path) => sourceOf(path, readFileSync(path, 'utf8'))));
}

class Loader {
  readonly faults = new Faults();
  readonly library = builtInPrinciples();
  private readonly found: Diagnostic[] = [];

  get diagnostics(): Diagnostic[] {
    return inSourceOrder([...this.found, ...this.faults.all.map((each) => relocate(each, locateSite))]);
  }

  get hasErrors(): boolean {
    return this.found.some(isError) || this.faults.hasErrors;
  }

  /** A file with what it includes, each file once. */
  parse<Tree>(
    path: string,
    parse: (source: Source, include: Includer) => Parsed<Tree> | undefined,
  ): Parsed<Tree>['clauses'] {
    const seen = new Set<string>();
    const read = (file: string, at?: Location): Source | undefined => {
      const isNew = !existsSync(file) || seen.size < seen.add(realpathSync.native(file)).size;
      return isNew ? readSource(file, this.found, at) : undefined;
    };
    const source = read(path);
    const parsed =
      source && parse(source, (file, at) => read(isAbsolute(file) ? file : join(dirname(at.file), file), at));
    for (const diagnostic of parsed?.diagnostics ?? []) this.found.push(diagnostic);
    return parsed?.clauses ?? [];
  }

  /** Grammars may lie among the principles. */
  addPrinciples(path: string, isOptional: boolean): void {
    const files = isFolder(path) ? filesIn(path) : [path];
    const parse = (source: Source, include: Includer): ReturnType<typeof parsePrinciples> | undefined =>
      source.text.includes('defprinciple') ? parsePrinciples(source, include) : undefined;
    const errors = this.found.length;
    const all = files.map((file) => this.parse(file, parse));
    for (const clauses of all) this.library.add(clauses, this.faults);
    if (isOptional || this.found.length > errors || all.some(({ length }) => length > 0)) return;
    this.found.push(error('no-sources', `${path} holds no defprinciple`));
  }

  /** As in the XDK, `principle.foo` is defined in `foo.ul`. */
  addPrinciplesBeside(path: string, { dimensions }: Grammar): void {
    const names = new Set(dimensions.flatMap(({ clause, uses }) => uses.map(({ name }) => clause.text(name))));
    for (const name of [...names].filter((each) => /^[\w.-]+$/.test(each) && !this.library.find(each))) {
      const file = join(dirname(path), `${shortName(name)}.ul`);
      if (existsSync(file)) this.addPrinciples(file, true);
    }
  }
}

export function loadGrammar(paths: GrammarPaths): LoadedGrammar {
  const loader = new Loader();
  const { faults, library } = loader;
  const clauses = loader.parse(paths.grammar, parseGrammar);
  for (const path of paths.principles ?? []) loader.addPrinciples(path, false);
  const [term] = paths.nodes === undefined ? [] : loader.parse(paths.nodes, parseTerm);
  const grammar = loader.hasErrors ? undefined : compileGrammar(clauses, faults);
  if (!grammar) return { diagnostics: loader.diagnostics };

  loader.addPrinciplesBeside(paths.grammar, grammar);
  const theory = compileTheory(grammar, library, faults);
  const nodes = term && faults.attempt(() => compileNodeSet(term, grammar, theory));
  return { parser: loader.hasErrors ? undefined : new Parser(grammar, theory), nodes, diagnostics: loader.diagnostics };
}
