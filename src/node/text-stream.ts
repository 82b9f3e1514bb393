import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { sniffEncoding } from '../syntax/decode.js';

const PIECE_BYTES = 2 ** 20;

/** The bytes are not what the encoding says. */
export class Undecodable extends Error {
  constructor(
    readonly encoding: string,
    /** Whether nothing speaks against Latin-1: no encoding is declared, and all that came before was ASCII. */
    readonly mayBeLatin1: boolean,
  ) {
    super();
  }
}

function isGzipped(path: string): boolean {
  const file = openSync(path, 'r');
  const start = Buffer.alloc(2);
  try {
    return readSync(file, start) === 2 && start[0] === 0x1f && start[1] === 0x8b;
  } finally {
    closeSync(file);
  }
}

function bytesOf(path: string, progress: (bytes: number) => void): AsyncIterable<Buffer> {
  const file = createReadStream(path, { highWaterMark: PIECE_BYTES });
  const source = isGzipped(path) ? pipeline(file, createGunzip({ chunkSize: PIECE_BYTES }), () => undefined) : file;
  return (async function* () {
    for await (const piece of source) {
      progress(file.bytesRead);
      yield piece as Buffer;
    }
  })();
}

/**
 * A file's text in pieces, with LF line ends; gzipped or not. Without `lenientIn`, the encoding is the one that the file
 * shows or an XML declaration names, and a bad byte throws `Undecodable`.
 */
export async function* streamText(
  path: string,
  lenientIn: string | undefined,
  progress: (bytes: number) => void,
): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let mayBeLatin1 = true;
  // A CR at the end of a piece waits for the next one, which may start with its LF.
  let heldBack = '';
  const decode = (bytes: Buffer | undefined): string => {
    try {
      const text = heldBack + (decoder?.decode(bytes, { stream: bytes !== undefined }) ?? '');
      mayBeLatin1 &&= !/[^\0-\x7f]/.test(text);
      heldBack = bytes && text.endsWith('\r') ? '\r' : '';
      return text.includes('\r') ? text.slice(0, text.length - heldBack.length).replace(/\r\n?/g, '\n') : text;
    } catch {
      throw new Undecodable(
        decoder!.encoding,
        mayBeLatin1 && !/[\xC2-\xC5][\x80-\xBF]/.test(bytes?.toString('latin1') ?? ''),
      );
    }
  };
  for await (const bytes of bytesOf(path, progress)) {
    if (!decoder) {
      const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
      const shown = sniffEncoding(bytes) ?? (/^utf-?16/i.test(declared ?? '') ? undefined : declared);
      mayBeLatin1 = shown === undefined || /^utf-?8$/i.test(shown);
      decoder = new TextDecoder(lenientIn ?? shown ?? 'utf-8', { fatal: lenientIn === undefined });
    }
    yield decode(bytes);
  }
  yield decode(undefined);
}
