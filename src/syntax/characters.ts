// The character-level scanning of the skimmer. It follows the lexer rules in tokens.ts, and gives up where they are subtle.

// The classes of characters. `isWordStart` and `wordEnd` rely on their order.
export const PUNCTUATION = 0;
export const SPACE = 1;
const LOWER_CASE = 2;
/** Also the underscore. */
const UPPER_CASE = 3;
const DIGIT = 4;
/** Combining marks and digits beyond ASCII, which may continue a word but not start one. */
const WORD_CONTINUATION = 5;
const OTHER = 6;

const LINE_FEED = 0x0a;
const PERCENT = 0x25;
const STAR = 0x2a;
const SLASH = 0x2f;

const UNCLASSIFIED = 0xff;
/** The class of each UTF-16 unit, filled in as they are met. */
const classes = new Uint8Array(0x10000).fill(UNCLASSIFIED);

function classify(code: number): number {
  const character = String.fromCharCode(code);
  // ASCII is tested apart, since a Unicode pattern takes a millisecond to compile.
  if (code < 0x80) {
    if (/[ \t\n]/.test(character)) return SPACE;
    if (/[a-z]/.test(character)) return LOWER_CASE;
    if (/[A-Z_]/.test(character)) return UPPER_CASE;
    if (/\d/.test(character)) return DIGIT;
    return code < 0x20 ? OTHER : PUNCTUATION;
  }
  if (/[\p{Ll}\p{Lo}\p{Lm}]/u.test(character)) return LOWER_CASE;
  if (/[\p{Lu}\p{Lt}]/u.test(character)) return UPPER_CASE;
  return /[\p{M}\p{N}]/u.test(character) ? WORD_CONTINUATION : OTHER;
}

export function classOf(code: number): number {
  const known = classes[code]!;
  return known === UNCLASSIFIED ? (classes[code] = classify(code)) : known;
}

export function isWordStart(charClass: number): boolean {
  return charClass >= LOWER_CASE && charClass <= DIGIT;
}

/** The first offset from `start` on that is neither space nor comment. An unclosed comment is left to the lexer. */
export function skipSpace(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (classOf(code) === SPACE) {
      at++;
    } else if (code === PERCENT) {
      const lineEnd = text.indexOf('\n', at);
      at = lineEnd < 0 ? text.length : lineEnd + 1;
    } else {
      const close = code === SLASH && text.charCodeAt(at + 1) === STAR ? text.indexOf('*/', at + 2) : -1;
      if (close < 0) break;
      at = close + 2;
    }
  }
  return at;
}

/** The offset of the quote that closes the one at `open`; -1 if there is none on its line, or it is doubled. */
export function closingQuote(text: string, open: number): number {
  const quote = text.charCodeAt(open);
  for (let at = open + 1; at < text.length - 1; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return text.charCodeAt(at + 1) === quote ? -1 : at;
    if (code === LINE_FEED) break;
  }
  return -1;
}

/** The end of the word at `start`; -1 for a number that runs into letters, or a word that ends the text. */
export function wordEnd(text: string, start: number, firstClass: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const charClass = classOf(text.charCodeAt(at));
    if (charClass < LOWER_CASE || charClass > WORD_CONTINUATION) return at;
    if (firstClass === DIGIT && charClass !== DIGIT) break;
  }
  return -1;
}
