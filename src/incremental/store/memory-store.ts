import { Blobs } from './blobs.js';
import { type Manifest, blobKeys } from './manifest.js';

/** What a build needs of a store. */
export interface Storage {
  readonly blobs: Blobs;
  /** Undefined in a new one. */
  manifest(): Manifest | undefined;
  commit(manifest: Manifest): void;
}

/** Keeps the last build for the next one, and writes nothing: its sources may not even be saved. */
export class MemoryStore {
  private kept: { manifest?: Manifest; records: ReadonlyMap<string, Buffer> } = { records: new Map() };

  keep(manifest: Manifest, blobs: Blobs): void {
    const { records } = this.kept;
    this.kept = {
      manifest,
      records: new Map(blobKeys(manifest).map((key) => [key, records.get(key) ?? blobs.bytes(key)])),
    };
  }

  /** It stays as it is when another build commits. */
  open(): Storage {
    const { manifest, records } = this.kept;
    const blobs = new Blobs((key) => records.get(key));
    return { blobs, manifest: () => manifest, commit: (next) => this.keep(next, blobs) };
  }
}
