/** A hash that is long enough to stand for the bytes. It is ASCII without spaces. Another salt gives another hash. */
export type Digest = (bytes: Uint8Array, salt?: string) => string;

/** The store does not hold what it should. */
export class StoreDamaged extends Error {}

/** Content-addressed storage: the key of a blob is its digest. It holds the blobs of a store, and those a build adds. */
export class Blobs {
  readonly added = new Map<string, Buffer>();
  private readonly fetched = new Map<string, Buffer>();

  constructor(
    readonly digest: Digest,
    private readonly fetch: (key: string) => Buffer | undefined = () => undefined,
  ) {}

  /** Adds a value as JSON, and returns its key. */
  put(value: unknown): string {
    return this.putBytes(Buffer.from(JSON.stringify(value)));
  }

  putBytes(bytes: Buffer): string {
    const key = this.digest(bytes);
    this.added.set(key, bytes);
    return key;
  }

  bytes(key: string): Buffer {
    let bytes = this.added.get(key) ?? this.fetched.get(key);
    if (!bytes) {
      bytes = this.fetch(key);
      if (!bytes || this.digest(bytes) !== key) throw new StoreDamaged('a record is missing or has been altered');
      this.fetched.set(key, bytes);
    }
    return bytes;
  }

  get(key: string): unknown {
    return JSON.parse(this.bytes(key).toString());
  }

  /** A quick test that is false only if the blob's JSON does not hold the string. */
  mayHold(key: string, text: string): boolean {
    return this.bytes(key).includes(JSON.stringify(text));
  }
}

/** A buffer arrives in another thread as a plain array of bytes. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
