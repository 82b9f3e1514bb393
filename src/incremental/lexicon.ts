import type { Format, RowOptions } from '../export/rows.js';
import type { Instance, Path } from '../features/value/instance.js';
import type { Piece } from '../support/blocks.js';
import type { SourceIndex } from './source-index.js';
import type { Blobs } from './store/blobs.js';
import { type BaseRecord, type Manifest, blobKeys } from './store/manifest.js';
import { findRecord, readPage } from './store/pages.js';

export interface RowFilter extends RowOptions {
  /** Only these bases. */
  readonly bases?: readonly string[];
  /** The most rows that `expand` may make of one base. */
  readonly maxExpansion?: number;
}

export interface View extends RowFilter {
  /** All that will be looked at. What lies elsewhere may be left out. */
  readonly paths?: readonly Path[];
}

/** The instances of a build without errors. They are read from the store as they are needed. */
export abstract class Lexicon<C extends SourceIndex = SourceIndex> {
  constructor(
    protected readonly manifest: Manifest,
    readonly catalogue: C,
    protected readonly blobs: Blobs,
  ) {}

  /** The text of a JSON export, in pieces. A selection that is refused throws before the first piece. */
  abstract export(format: Format, selection?: RowFilter): Iterable<Piece>;
  /** The packed instances in the order of an export; they can be gone through again. A refusal is thrown at once. */
  abstract instances(view?: View): Iterable<Instance>;
  /** One base for each plan: their instances show every shape that there is. */
  abstract samples(view?: View): Iterable<Instance>;
  /** The instances that have one of the words as a form. */
  abstract withForms(words: ReadonlySet<string>, paths: readonly Path[], classes?: readonly string[]): Instance[];
  /** The classes whose instances are the entries; undefined for all. */
  abstract entryClasses(named?: readonly string[]): readonly string[] | undefined;
  /** False if it is known that no base has an instance in the class. */
  abstract isInhabited(name: string): boolean;
  /** Of the instances of some bases, those that are not just steps on the way to others. */
  abstract mostDerived(instances: readonly Instance[]): readonly Instance[];

  /** Takes all that it may need from the store now, so that the store can be closed and no export breaks off halfway. */
  detach(): this {
    for (const key of blobKeys(this.manifest)) this.blobs.bytes(key);
    return this;
  }

  has(base: string): boolean {
    return findRecord(this.blobs, this.manifest.pages, base) !== undefined;
  }

  protected *records(): Generator<BaseRecord> {
    for (const page of this.manifest.pages) yield* readPage(this.blobs, page);
  }
}
