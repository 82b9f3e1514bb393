import { type Diagnostic, enumerate, error } from '../diagnostics/diagnostic.js';
import { type Location, type Source, locate } from '../diagnostics/source.js';
import type { Token } from './clause.js';
import type { Language } from './language.js';

const OPENING = ['(', '[', '{'];
const CLOSING = [')', ']', '}'];

export function locateToken(source: Source, token: Token): Location {
  return locate(source, token.offset, token.text.length);
}

export function missingStop(source: Source, last: Token): Diagnostic {
  return error('syntax', 'a full stop is missing here', locate(source, last.offset + last.text.length, 0));
}

/** The innermost bracket that is still open after these tokens. */
function unclosedBracket(tokens: readonly Token[]): Token | undefined {
  const open: Token[] = [];
  for (const token of tokens) {
    if (OPENING.includes(token.type)) open.push(token);
    else if (CLOSING.includes(token.type)) open.pop();
  }
  return open.at(-1);
}

function describeToken({ type, text }: Token, { terminators }: Language): string {
  if (type === '.' && (terminators ?? ['.']).includes(type)) return 'full stop';
  if (type === 'stray' && /\p{C}/u.test(text)) {
    return `character U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
  }
  return /^['"]/.test(text) ? text.slice(0, 40) : `'${text.slice(0, 40)}'`;
}

/** The error for a clause whose token at `index` fits no rule. `index` is past the last token if the clause ends early. */
export function syntaxError(
  language: Language,
  source: Source,
  tokens: readonly Token[],
  index: number,
  expected: readonly string[],
): Diagnostic {
  const culprit = language.blame?.(tokens, index);
  if (culprit) return error('syntax', culprit.message, locateToken(source, culprit.token));
  // A missing quote shifts all later quotes of its line, so an unclosed one is blamed before any other token.
  const token = tokens.find(({ type }) => type === 'open quote') ?? tokens[index];
  const at = locateToken(source, token ?? tokens.at(-1)!);
  if (token?.type === 'open comment') return error('syntax', "this comment is never closed with '*/'", at);
  if (token?.type === 'open quote') {
    const mark = token.text.startsWith('"') ? '"' : "'";
    const what = mark === '"' ? 'string' : 'quoted atom';
    const help = `end it with ${mark}, and write ${mark}${mark} for a ${mark} inside it`;
    return error('syntax', `this ${what} is not closed on its line`, at, { help });
  }
  const bracket = unclosedBracket(tokens.slice(0, index));
  const isAtEnd = !token || (language.terminators ?? ['.']).includes(token.type);
  if (bracket && isAtEnd && expected.some((type) => CLOSING.includes(type))) {
    return error('syntax', `this '${bracket.text}' is never closed`, locateToken(source, bracket));
  }
  const wanted = enumerate(language.describe(new Set(expected)), 'or');
  if (!token) return error('syntax', `expected ${wanted} after ${describeToken(tokens.at(-1)!, language)}`, at);
  const help = language.advise?.(tokens, index);
  return error('syntax', `unexpected ${describeToken(token, language)}; expected ${wanted}`, at, { help });
}
