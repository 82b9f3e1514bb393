import { type Diagnostic, error, isError } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { readExport } from '../../export/read-json.js';
import type { Instance, Path } from '../../features/value/instance.js';
import { ValueGraph } from '../../features/value/value-graph.js';
import type { Lexicon } from '../../incremental/lexicon.js';
import { SourceFiles, isSignature, readSource } from '../../incremental/sources/source-files.js';
import { Blobs } from '../../incremental/store/blobs.js';
import { ENTRY_CLASS } from '../../languages/lex4/lexicon.js';
import { Lex4Index } from '../../languages/lex4/source-index.js';
import { compareText } from '../../support/collections.js';
import type { Signature } from '../../types/signature.js';
import { type BuildHooks, type BuildOptions, build } from '../build.js';

export interface WordQuery extends BuildOptions, Pick<BuildHooks, 'progress'> {
  readonly words: ReadonlySet<string>;
  readonly formPaths: readonly Path[];
  readonly classes?: readonly string[];
  /** Set if neither the instances' sites nor suggestions are wanted, which take time for many words. */
  readonly isBare?: boolean;
}

export interface Found {
  /** Those of one base stand together. */
  readonly instances: readonly Instance[];
  readonly signature?: Signature;
  /** The end of a message about a word that has no instance. */
  readonly suggestions: ReadonlyMap<string, string>;
  readonly diagnostics: readonly Diagnostic[];
}

export const isExport = (path: string): boolean => /\.(?:json|jsonl|ndjson)$/i.test(path);

/** A word may differ from the lexicon's in a capital, in punctuation around it, or in an older spelling. */
function variantsOf(word: string): string[] {
  const bare = word.replace(/^\p{P}+|\p{P}+$/gu, '');
  return [bare, bare.toLowerCase(), bare.slice(0, 1).toUpperCase() + bare.slice(1), bare.toUpperCase().toLowerCase()];
}

function suggestionsFor(
  query: WordQuery,
  found: readonly Instance[],
  candidates: (missing: string[]) => Iterable<string>,
): Found['suggestions'] {
  if (query.isBare) return new Map();
  const known = new Set(found.flatMap(({ value }) => new ValueGraph(value).forms(query.formPaths)));
  const missing = [...query.words].filter((word) => !known.has(word)).slice(0, 20);
  const names = missing.length > 0 ? [...candidates(missing)] : [];
  const suggest = (word: string): string => {
    const variant = variantsOf(word).find((each) => each !== word && names.includes(each));
    return variant === undefined ? didYouMean(word, names) : `; did you mean '${variant}'?`;
  };
  return new Map(missing.map((word) => [word, suggest(word)]));
}

export function wordsOf(lexicon: Lexicon, query: WordQuery): Omit<Found, 'diagnostics'> {
  const lookUp = (words: Iterable<string>): Instance[] =>
    lexicon.withForms(new Set(words), query.formPaths, lexicon.entryClasses(query.classes));
  const instances = lookUp(query.words).map((instance) => {
    if (query.isBare) return instance;
    const site = instance.site();
    return { ...instance, site: () => site };
  });
  const suggestions = suggestionsFor(query, instances, (missing) => [
    ...lookUp(missing.flatMap(variantsOf)).flatMap(({ value }) => new ValueGraph(value).forms(query.formPaths)),
    ...lexicon.catalogue.names(),
  ]);
  return { instances, suggestions, signature: lexicon.catalogue.signature };
}

async function fromSources(sources: readonly string[], query: WordQuery): Promise<Found> {
  let found: Omit<Found, 'diagnostics'> = { instances: [], suggestions: new Map() };
  const { diagnostics } = await build(sources, { ...query, inspect: (lexicon) => (found = wordsOf(lexicon, query)) });
  return { ...found, diagnostics };
}

/** Only the rows that hold one of the texts are parsed, and those with escapes, behind which any text may hide. */
function* rowsWith(sources: readonly Source[], texts: readonly string[], faults: Diagnostic[]): Generator<Instance> {
  const pattern = new RegExp([...texts, '\\'].map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|'));
  for (const source of sources) yield* readExport(source, faults, (row) => pattern.test(row));
}

function fromExports(paths: readonly string[], query: WordQuery): Found {
  const { words, formPaths, classes } = query;
  const types = new Lex4Index(new SourceFiles(paths.filter(isSignature)), new Blobs());
  const diagnostics = [...types.diagnostics];
  const sources = paths.filter(isExport).flatMap((path) => readSource(path, diagnostics) ?? []);
  const formsOf = ({ value }: Instance): string[] => new ValueGraph(value).forms(formPaths);
  const hasClass = (name: string): boolean => {
    for (const row of rowsWith(sources, [`"${name}"`], [])) if (row.class === name) return true;
    return false;
  };
  const rows = [
    ...rowsWith(
      sources,
      [...words].map((word) => (/^-?\d+$/.test(word) ? word : `"${word}"`)),
      diagnostics,
    ),
  ];
  for (const name of diagnostics.some(isError) ? [] : (classes ?? []).filter((each) => !hasClass(each)))
    diagnostics.push(
      error(
        'unknown-class',
        `the export has no class '${name}'${didYouMean(
          name,
          rows.map((row) => row.class),
        )}`,
      ),
    );
  const wanted = classes ?? (hasClass(ENTRY_CLASS) ? [ENTRY_CLASS] : undefined);
  const instances = rows
    .filter((row) => (wanted?.includes(row.class) ?? true) && formsOf(row).some((form) => words.has(form)))
    .sort((a, b) => compareText(a.base, b.base));
  const suggestions = suggestionsFor(query, instances, (missing) => {
    const starts = missing.flatMap(variantsOf).map((word) => `"${word.slice(0, 3)}`);
    return [...rowsWith(sources, starts, [])].flatMap(formsOf);
  });
  return { instances, suggestions, signature: types.signature, diagnostics };
}

/** The instances for some words: from JSON exports, beside which signatures may be named, or from sources. */
export async function findWords(paths: readonly string[], query: WordQuery): Promise<Found> {
  if (!paths.some(isExport)) return fromSources(paths, query);
  const odd = paths.find((path) => !isExport(path) && !isSignature(path));
  if (odd === undefined) return fromExports(paths, query);
  const fault = error('mixed-lexicon', `${odd} cannot be read together with a JSON export; only a .sig file can`);
  return { instances: [], suggestions: new Map(), diagnostics: [fault] };
}
