import { Blobs, type Digest } from './blobs.js';
import { type Manifest, blobKeys } from './manifest.js';
import type { Store } from './store.js';

/** Keeps the last build for the next one, and writes nothing. It suits an editor, whose sources may not even be saved. */
export class MemoryStore {
  private manifest: Manifest | undefined;
  private contents: ReadonlyMap<string, Buffer> = new Map();

  constructor(private readonly digest: Digest) {}

  keep(manifest: Manifest, blobs: Blobs): void {
    const old = this.contents;
    this.contents = new Map(blobKeys(manifest).map((key) => [key, old.get(key) ?? blobs.bytes(key)]));
    this.manifest = manifest;
  }

  /** A snapshot, which stays as it is when another build commits. */
  open(): Store {
    const { manifest, contents } = this;
    const blobs = new Blobs(this.digest, (key) => contents.get(key));
    return {
      blobs,
      lastBuild: () => manifest && { inputs: manifest.inputs, manifest },
      commit: (next) => this.keep(next, blobs),
    };
  }
}
