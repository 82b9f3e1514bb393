import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { type Location, type Source, locate } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { XdgLexicon } from './grammar/lexicon.js';

export const MAX_WORDS = 200;

export interface SentenceLine {
  readonly words: readonly string[];
  /** The location of the word with this index, or of the whole sentence. */
  readonly at: (word?: number) => Location;
}

/**
 * Reads one sentence from each line, with spaces between the words. As in the XDK's lists of examples, a line that
 * begins with `%`, `//` or `* ` is a comment, and a `*` before the first word marks the sentence as ungrammatical and
 * is dropped. Neither rule applies if the lexicon has the first word as it is written.
 */
export function* linesOf(source: Source, { entries }: XdgLexicon): Generator<SentenceLine> {
  for (const { 0: line, index: start } of source.text.matchAll(/\S.*/g)) {
    const first = /^\S+/.exec(line)![0];
    if (!entries.has(first) && /^(?:%|\/\/|\*+$)/.test(first)) continue;
    const tokens = [...(entries.has(first) ? line : line.replace(/^\*/, ' ')).matchAll(/\S+/g)];
    const at = (word?: number): Location =>
      word === undefined
        ? locate(source, start, line.trimEnd().length)
        : locate(source, start + tokens[word]!.index, tokens[word]![0].length);
    if (tokens.length > 0) yield { words: tokens.map(([word]) => word), at };
  }
}

/** Every string that `linesOf` might take for a word. It needs no lexicon, so it tells which entries to load. */
export function wordsIn({ text }: Source): Set<string> {
  return new Set([...(text.match(/\S+/g) ?? []), ...(text.match(/(?<=^\s*\*)\S+/gm) ?? [])]);
}

/** Reports a sentence that is too long, and the words that the lexicon lacks. */
export function checkWords(
  { words, at }: SentenceLine,
  { entries }: XdgLexicon,
  suggestions?: ReadonlyMap<string, string>,
): { unknown: string[]; diagnostics: Diagnostic[] } {
  if (words.length > MAX_WORDS) {
    return {
      unknown: [],
      diagnostics: [error('limit', `this sentence has more than the limit of ${MAX_WORDS} words`, at(MAX_WORDS))],
    };
  }
  const unknown = [...new Set(words)].filter((word) => !entries.has(word));
  const diagnostics = unknown.map((word) => {
    const help = /.[.,;:!?]$/.test(word)
      ? 'punctuation is a word of its own: put a space before it, or leave it out'
      : undefined;
    return error(
      'unknown-word',
      `unknown word '${word}'${suggestions?.get(word) || didYouMean(word, entries.keys())}`,
      at(words.indexOf(word)),
      {
        help,
      },
    );
  });
  return { unknown, diagnostics };
}
