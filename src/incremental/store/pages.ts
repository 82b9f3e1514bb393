import { lastAtMost } from '../../support/collections.js';
import type { Rebuilder } from '../rebuilder.js';
import type { Blobs } from './blobs.js';
import type { GroupTable } from './group-table.js';
import { type BaseRecord, type PageEntry, groupIn, nameIn, textsIn } from './manifest.js';
import { encodePage, recordAt, recordStart } from './page-codec.js';

/** A page that reaches twice this many records is split after this many. */
const PAGE_RECORDS = 256;
/** For more texts than this, parsing a page is quicker than searching its bytes for each. */
const FEW_TEXTS = 30;

export function readPage(blobs: Blobs, page: PageEntry): BaseRecord[] {
  return blobs.get(page.key) as BaseRecord[];
}

/** The records that have one of the texts. The others are not parsed. */
export function recordsWith(blobs: Blobs, page: PageEntry, texts: ReadonlySet<string>): BaseRecord[] {
  const hasText = (record: BaseRecord): boolean => textsIn(record).some((text) => texts.has(text));
  if (texts.size > FEW_TEXTS) return readPage(blobs, page).filter(hasText);
  const bytes = blobs.bytes(page.key);
  const starts = new Set<number>();
  for (const text of texts) {
    const quoted = Buffer.from(JSON.stringify(text));
    for (let at = bytes.indexOf(quoted); at >= 0; at = bytes.indexOf(quoted, at + 1))
      starts.add(recordStart(bytes, at));
  }
  return [...starts]
    .sort((a, b) => a - b)
    .map((start) => recordAt(bytes, start))
    .filter(hasText);
}

export function findRecord(blobs: Blobs, pages: readonly PageEntry[], name: string): BaseRecord | undefined {
  const firstNames = pages.map(({ firstName }) => firstName);
  const page = pages[lastAtMost(firstNames, name)];
  return page && readPage(blobs, page).find((record) => nameIn(record) === name);
}

/**
 * Merges changes into sorted pages, and rewrites only the pages that they hit. The changes must come in the order of
 * their names. It keeps the sizes of the groups up to date.
 *
 * @example
 * // The old pages are [ant, bee], [cat, dog] and [eel, fox].
 * merger.set('cow', record); // false: it is new
 * merger.set('dog', undefined); // true: it was there, and is removed
 * merger.finish(); // [ant, bee], [cat, cow], [eel, fox]; the first and the last were never read
 */
export class PageMerger {
  private readonly written: PageEntry[] = [];
  /** The records for the next page to be written. */
  private pending: BaseRecord[] = [];
  /** The index of the first old page that has not been reached. */
  private nextPage = 0;
  /** The records of the open old page that are not yet passed on, last first. */
  private remaining: BaseRecord[] = [];

  constructor(
    private readonly blobs: Blobs,
    private readonly groups: GroupTable,
    private readonly old: readonly PageEntry[],
    private readonly rebuilder: Pick<Rebuilder, 'annotatePage'>,
  ) {}

  /** Replaces, adds or (without a record) removes a base. Returns whether it was there before. */
  set(name: string, record: BaseRecord | undefined): boolean {
    this.openPageOf(name);
    while (this.remaining.length > 0 && nameIn(this.remaining.at(-1)!) < name) this.keep(this.remaining.pop()!);
    const existed = this.remaining.length > 0 && nameIn(this.remaining.at(-1)!) === name;
    if (existed) this.groups.entry(groupIn(this.remaining.pop()!)).size--;
    if (record) {
      this.groups.entry(groupIn(record)).size++;
      this.keep(record);
    }
    return existed;
  }

  finish(): PageEntry[] {
    this.closePage();
    return [...this.written, ...this.old.slice(this.nextPage)];
  }

  /** Whether the name belongs on the old page with this index, or on a later one. */
  private hasReached(index: number, name: string): boolean {
    return index < this.old.length && (index === 0 || this.old[index]!.firstName <= name);
  }

  private openPageOf(name: string): void {
    if (!this.hasReached(this.nextPage, name)) return;
    this.closePage();
    while (this.hasReached(this.nextPage + 1, name)) this.written.push(this.old[this.nextPage++]!);
    this.remaining = readPage(this.blobs, this.old[this.nextPage++]!).reverse();
  }

  private closePage(): void {
    while (this.remaining.length > 0) this.keep(this.remaining.pop()!);
    if (this.pending.length > 0) this.write(this.pending);
    this.pending = [];
  }

  private keep(record: BaseRecord): void {
    if (this.pending.push(record) === 2 * PAGE_RECORDS) this.write(this.pending.splice(0, PAGE_RECORDS));
  }

  private write(records: readonly BaseRecord[]): void {
    this.written.push({
      firstName: nameIn(records[0]!),
      key: this.blobs.putBytes(encodePage(records)),
      hasDiagnostics: records.some((record) => this.groups.entry(groupIn(record)).diagnostics !== undefined),
      ...this.rebuilder.annotatePage?.(records, this.groups),
    });
  }
}
