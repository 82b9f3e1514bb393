import type { Instance, Path } from '../features/value/instance.js';
import { formsOf } from '../features/value/paths/values-at.js';
import { append, compareText, remember } from '../support/collections.js';
import type { Hierarchy } from '../types/hierarchy.js';
import { type Segment, TERMINAL } from './corpus/segment.js';
import { readingsUnder } from './entries.js';

// Compares a lexicon with a treebank: which words it lacks, and for which its case, number or gender contradicts the
// tags.

const CATEGORIES = ['case', 'number', 'gender'];

/** Maps the usual tags of treebanks and lexica to one spelling. Any other tag is compared in lower case. */
const SPELLINGS: Readonly<Record<string, string>> = {
  sing: 'sg',
  singular: 'sg',
  plur: 'pl',
  plural: 'pl',
  akk: 'acc',
  m: 'masc',
  f: 'fem',
  n: 'neut',
};

/** For each of the `CATEGORIES`, recognises its part of a combined tag such as `Nom.Sg.Masc`. */
const IN_MORPH = [/^(?:nom|gen|dat|acc)$/, /^(?:sg|pl)$/, /^(?:masc|fem|neut)$/];

const normaliseTag = (tag: string): string =>
  Object.hasOwn(SPELLINGS, tag.toLowerCase()) ? SPELLINGS[tag.toLowerCase()]! : tag.toLowerCase();

/** For each of the `CATEGORIES`, the possible values. An empty list allows any. */
type Agreement = readonly (readonly string[])[];

/** A word of a corpus with one annotation, and how often the two occur together. */
export interface CorpusWord {
  readonly word: string;
  readonly tag: string;
  readonly agreement: Agreement;
  /** The forms to look up. The first word of a sentence is also tried with a small first letter. */
  readonly spellings: readonly string[];
  count: number;
}

function agreementOf(features: Readonly<Record<string, string>>): Agreement {
  const morph = (features.morph ?? '').split('.').map(normaliseTag);
  return CATEGORIES.map((name, index) => {
    const given = features[name] ?? features[name[0]!.toUpperCase() + name.slice(1)];
    return given === undefined
      ? morph.filter((tag) => IN_MORPH[index]!.test(tag))
      : given
          .split(',')
          .filter((tag) => /^\p{L}/u.test(tag))
          .map(normaliseTag);
  });
}

/** The words of a corpus. Punctuation and numbers, which have no letter, are left out. */
export function tokensOf(segments: readonly Segment[]): CorpusWord[] {
  const tokens = new Map<string, CorpusWord>();
  for (const segment of segments) {
    const flags = segment.integers('flags');
    const starts = new Set(segment.integers('starts'));
    let isFirst = true;
    flags.forEach((flag, node) => {
      isFirst ||= starts.has(node);
      const features = flag & TERMINAL ? segment.featuresOf(node) : {};
      const { word = '', upos, pos } = features;
      if (!/\p{L}/u.test(word)) {
        // A word after such a mark may be capitalised like the first of a sentence.
        isFirst ||= /^[.:!?"„“«»]/.test(word);
        return;
      }
      const spellings = [...new Set([word, ...(isFirst ? [word[0]!.toLowerCase() + word.slice(1)] : [])])];
      const token = { word, tag: upos ?? pos ?? '', agreement: agreementOf(features), spellings, count: 0 };
      remember(tokens, JSON.stringify(token), () => token).count++;
      isFirst = false;
    });
  }
  return [...tokens.values()];
}

export interface Finding {
  readonly word: string;
  readonly count: number;
  /** The parts of speech that the corpus gives it. */
  readonly tags: readonly string[];
  /** For a contradiction: case, number and gender in the corpus, and in each reading of the lexicon. */
  readonly corpus?: string;
  readonly lexicon?: readonly string[];
}

export interface Coverage {
  readonly tokens: number;
  /** This list and the next have the most frequent word first. */
  readonly missing: readonly Finding[];
  readonly contradicted: readonly Finding[];
}

const describe = (agreement: Agreement): string => agreement.map((values) => values.join('/') || '*').join('.');

/** The most specific subtypes of a type. A name that is no type stands for itself. */
function leavesOf(name: string, hierarchy: Hierarchy | undefined): string[] {
  const types = name.split('&').flatMap((part) => hierarchy?.named(part) ?? []);
  return types.length > 0
    ? hierarchy!.glb(types).flatMap((type) => hierarchy!.extension(type).map((leaf) => leaf.name))
    : [name];
}

/**
 * `agr` is the path under which an entry has its case, number and gender. A category that the entry leaves out may have
 * any value.
 */
export function measureCoverage(
  tokens: readonly CorpusWord[],
  entries: readonly Instance[],
  formPaths: readonly Path[],
  agr: Path,
  hierarchy?: Hierarchy,
): Coverage {
  const paths = new Map(CATEGORIES.map((name) => [name, [...agr, name]]));
  const readings = new Map<string, Agreement[]>();
  for (const entry of entries) {
    const formPath = formPaths.find((path) => formsOf(entry.value, [path]).length > 0);
    if (!formPath) continue;
    // A form may stand in an alternative, and then has only the agreement that goes with it.
    for (const reading of readingsUnder(entry, new Map([...paths, ['form', formPath]]))) {
      const agreement = CATEGORIES.map((category) =>
        [reading[category] ?? []]
          .flat()
          .flatMap((name) => leavesOf(name, hierarchy))
          .map(normaliseTag),
      );
      if (reading.form !== undefined) append(readings, reading.form, agreement);
    }
  }
  const missing = new Map<string, Finding>();
  const contradicted = new Map<string, Finding>();
  for (const { word, tag, agreement, spellings, count } of tokens) {
    const known = spellings.flatMap((spelling) => readings.get(spelling) ?? []);
    const fits = (reading: Agreement): boolean =>
      agreement.every(
        (tags, index) =>
          tags.length * reading[index]!.length === 0 || tags.some((each) => reading[index]!.includes(each)),
      );
    if (known.some(fits)) continue;
    const clash =
      known.length > 0 ? { corpus: describe(agreement), lexicon: [...new Set(known.map(describe))].sort() } : undefined;
    const findings = clash ? contradicted : missing;
    const key = `${word} ${clash?.corpus}`;
    const earlier = findings.get(key);
    findings.set(key, {
      word,
      count: count + (earlier?.count ?? 0),
      tags: [...new Set([...(earlier?.tags ?? []), tag])].sort(),
      ...clash,
    });
  }
  const ranked = (findings: typeof missing): Finding[] =>
    [...findings.values()].sort((a, b) => b.count - a.count || compareText(a.word, b.word));
  return {
    tokens: tokens.reduce((sum, { count }) => sum + count, 0),
    missing: ranked(missing),
    contradicted: ranked(contradicted),
  };
}
