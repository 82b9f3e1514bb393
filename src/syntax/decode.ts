import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { locate } from '../diagnostics/source.js';
import { decodeWestern } from './code-pages.js';

/** A UTF-8 letter or punctuation mark, seen through Latin-1. Real Latin-1 text has no such pairs. */
const UTF8_SEQUENCE = /[\xC2-\xC5][\x80-\xBF]|\xE2\x80[\x80-\xBF]/;

/**
 * Where a text that was read as Latin-1 first shows that it is in another code page, if it does. Cyrillic, Greek and East
 * Asian code pages make whole words of bytes above 127. Latin-1 does so only in a list of letters.
 */
function otherCodePage(text: string): number | undefined {
  const runs = [...text.matchAll(/[\x80-\xff]{4,}/g)];
  const odd = runs.filter(([run]) => new Set(run).size > 2 && /[^äöüßåæøáéíóúñàèêç]/i.test(run));
  const share = odd.reduce((sum, [run]) => sum + run.length, 0) / text.replace(/[^\x80-\xff]+/g, '').length;
  return share > 0.5 ? odd[0]!.index : undefined;
}

/** A first line such as `; -*- coding: euc-jp -*-`, as Emacs and the LKB read it. */
function declaredEncoding(text: string): InstanceType<typeof TextDecoder> | undefined {
  try {
    const decoder = new TextDecoder(/^[;%].*\bcoding: *([\w-]+?)(?:-unix|-dos)?(?![\w-])/i.exec(text)?.[1]);
    return decoder.encoding.startsWith('utf') || decoder.encoding === 'windows-1252' ? undefined : decoder;
  } catch {
    return undefined;
  }
}

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';

/** Recognises UTF-16 by its byte-order mark, or by the zeros in every other byte. */
export function sniffEncoding(bytes: Buffer): Encoding | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  const zero = bytes.subarray(0, 256).indexOf(0);
  const zeros = bytes.subarray(0, 256).filter((byte, at) => byte === 0 && (at - zero) % 2 === 0).length;
  if (zeros > 1 && zeros >= Math.min(bytes.length, 256) / 8) return zero % 2 === 1 ? 'utf-16le' : 'utf-16be';
  return undefined;
}

/** Works on any host, but makes a string that it throws away. */
export function isValidUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function detect(bytes: Buffer, isUtf8: typeof isValidUtf8): Encoding {
  const wide = sniffEncoding(bytes);
  if (wide) return wide;
  if (isUtf8(bytes)) return 'utf-8';
  const text = bytes.toString('latin1');
  return UTF8_SEQUENCE.test(text) && !declaredEncoding(text) ? 'utf-8' : 'latin1';
}

function refuse(name: string, text: string, offset: number, cause: string): Diagnostic {
  const at = locate({ name, text, firstLine: 1 }, Math.max(offset, 0), 1);
  return error('encoding', cause, at, { help: 'save the file as UTF-8 text' });
}

/**
 * A file's content as UTF-8 without a byte-order mark, or the reason why it is not text.
 * Reads UTF-8, UTF-16 and the Western code pages. Clean UTF-8 is not copied. A host may supply a quicker `isUtf8`.
 */
export function toUtf8(name: string, bytes: Buffer, isUtf8 = isValidUtf8): Buffer | Diagnostic {
  const encoding = detect(bytes, isUtf8);
  let utf8 = bytes;
  if (encoding === 'latin1') {
    const text = bytes.toString('latin1');
    const declared = declaredEncoding(text);
    const odd = declared ? undefined : otherCodePage(text);
    if (odd !== undefined)
      return refuse(name, text, odd, 'this is neither UTF-8 nor Latin-1, but seems to be another code page');
    utf8 = Buffer.from(declared?.decode(bytes) ?? decodeWestern(text));
  } else if (encoding !== 'utf-8' || !isUtf8(bytes)) {
    const text = new TextDecoder(encoding).decode(bytes);
    const cause = `this is not valid ${encoding.toUpperCase()}; the file is damaged or mixes encodings`;
    if (text.includes('\uFFFD')) return refuse(name, text, text.indexOf('\uFFFD'), cause);
    utf8 = Buffer.from(text);
  }
  if (utf8.includes(0)) {
    const text = utf8.toString();
    return refuse(name, text, text.indexOf('\0'), 'this is not a text file: it holds a NUL character');
  }
  return withoutMark(utf8);
}

/** Without the byte-order mark, if there is one. */
export function withoutMark(utf8: Buffer): Buffer {
  return utf8[0] === 0xef && utf8[1] === 0xbb && utf8[2] === 0xbf ? utf8.subarray(3) : utf8;
}
