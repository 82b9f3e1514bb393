import { type Diagnostic, enumerate, error } from '../diagnostics/diagnostic.js';
import { type Location, type Source, locate } from '../diagnostics/source.js';
import type { Token } from './clause.js';
import type { Language } from './language.js';

export function locateToken(source: Source, token: Token): Location {
  return locate(source, token.offset, token.text.length);
}

export function missingStop(source: Source, last: Token): Diagnostic {
  return error('syntax', 'a full stop is missing here', locate(source, last.offset + last.text.length, 0));
}

function unclosedBracket(tokens: readonly Token[]): Token | undefined {
  const open: Token[] = [];
  for (const token of tokens) {
    if (['(', '[', '{'].includes(token.type)) open.push(token);
    else if ([')', ']', '}'].includes(token.type)) open.pop();
  }
  return open.at(-1);
}

function nameOf({ type, text }: Token, { terminators }: Language): string {
  if (type === '.' && (terminators ?? ['.']).includes(type)) return 'full stop';
  if (type === 'stray' && /\p{C}/u.test(text)) {
    return `character U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  }
  return /^['"]/.test(text) ? text.slice(0, 40) : `'${text.slice(0, 40)}'`;
}

/** Why a clause's tokens stop making sense at `index`. */
export function syntaxError(
  language: Language,
  source: Source,
  tokens: readonly Token[],
  index: number,
  expected: readonly string[],
): Diagnostic {
  const culprit = language.blame?.(tokens, index);
  if (culprit) return error('syntax', culprit.message, locateToken(source, culprit.token));
  // A quote that is missing early in a line shows only at its end, and explains whatever is odd in between.
  const token = tokens.find(({ type }) => type === 'open quote') ?? tokens[index];
  const at = locateToken(source, token ?? tokens.at(-1)!);
  if (token?.type === 'open comment') return error('syntax', "this comment is never closed with '*/'", at);
  if (token?.type === 'open quote') {
    const [what, mark] = token.text.startsWith('"') ? ['string', '"'] : ['quoted atom', "'"];
    const help = `end it with ${mark}, and write ${mark}${mark} for a ${mark} inside it`;
    return error('syntax', `this ${what} is not closed on its line`, at, { help });
  }
  const bracket = unclosedBracket(tokens.slice(0, index));
  if (
    bracket &&
    (!token || (language.terminators ?? ['.']).includes(token.type)) &&
    expected.some((type) => [')', ']', '}'].includes(type))
  ) {
    return error('syntax', `this '${bracket.text}' is never closed`, locateToken(source, bracket));
  }
  const wanted = enumerate(language.describe(new Set(expected)), 'or');
  if (!token) return error('syntax', `expected ${wanted} after ${nameOf(tokens.at(-1)!, language)}`, at);
  const help = language.advise?.(tokens, index);
  return error('syntax', `unexpected ${nameOf(token, language)}; expected ${wanted}`, at, { help });
}
