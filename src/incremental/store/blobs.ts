import { xxh3 } from '@node-rs/xxhash';

/** 128 bits of XXH3. They guard against accidents, as a store needs, and not against forgery. */
export function digest(bytes: Uint8Array, salt?: string): string {
  return (salt === undefined ? xxh3.xxh128(bytes) : xxh3.xxh128(bytes, xxh3.xxh64(salt))).toString(32);
}

/** The store does not hold what it should. */
export class StoreDamaged extends Error {}

/** Records, nearly all of JSON, under their digests: those of a store, overlaid by the ones that this build has made. */
export class Blobs {
  readonly added = new Map<string, Buffer>();
  private readonly fetched = new Map<string, Buffer>();

  constructor(private readonly fetch: (key: string) => Buffer | undefined = () => undefined) {}

  put(value: unknown): string {
    return this.putBytes(Buffer.from(JSON.stringify(value)));
  }

  putBytes(bytes: Buffer): string {
    const key = digest(bytes);
    this.added.set(key, bytes);
    return key;
  }

  bytes(key: string): Buffer {
    let bytes = this.added.get(key) ?? this.fetched.get(key);
    if (!bytes) {
      bytes = this.fetch(key);
      if (!bytes || digest(bytes) !== key) throw new StoreDamaged('a record is missing or has been altered');
      this.fetched.set(key, bytes);
    }
    return bytes;
  }

  get(key: string): unknown {
    return JSON.parse(this.bytes(key).toString());
  }

  /** A quick test that is false only if the value does not hold the string. */
  mayHold(key: string, text: string): boolean {
    return this.bytes(key).includes(JSON.stringify(text));
  }
}

/** A buffer arrives in another thread as a plain array of bytes. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
