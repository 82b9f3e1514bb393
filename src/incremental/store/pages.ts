import { lastAtMost } from '../../support/collections.js';
import type { Blobs } from './blobs.js';
import type { BaseRecord, PageEntry } from './manifest.js';
import { encodePage, recordAt, recordStart } from './page-codec.js';
import { makeFilter } from './page-filter.js';
import type { PlanTable } from './plan-table.js';

/** A page is cut after this many records, once it has twice as many. */
const PAGE_RECORDS = 256;
/** For more, parsing a page is quicker than searching it. */
const FEW_TEXTS = 30;

export const nameIn = (record: BaseRecord): string => record[1][0]!;

export function readPage(blobs: Blobs, page: PageEntry): BaseRecord[] {
  return blobs.get(page.key) as BaseRecord[];
}

/** The records that have one of the texts in a register. The others are not parsed. */
export function recordsWith(blobs: Blobs, page: PageEntry, texts: ReadonlySet<string>): BaseRecord[] {
  const hasText = ([, registers]: BaseRecord): boolean => registers.some((text) => texts.has(text));
  if (texts.size > FEW_TEXTS) return readPage(blobs, page).filter(hasText);
  const [bytes, starts] = [blobs.bytes(page.key), new Set<number>()];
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
  const page =
    pages[
      lastAtMost(
        pages.map(({ firstName }) => firstName),
        name,
      )
    ];
  return page && readPage(blobs, page).find((record) => nameIn(record) === name);
}

/** Applies changes, which must come in the order of their names, to sorted pages. It rewrites only the pages they hit. */
export class PageMerger {
  private readonly written: PageEntry[] = [];
  private pending: BaseRecord[] = [];
  private nextPage = 0;
  /** The records of the open old page that are not yet passed on, last first. */
  private remaining: BaseRecord[] = [];

  constructor(
    private readonly blobs: Blobs,
    private readonly plans: PlanTable,
    private readonly old: readonly PageEntry[],
  ) {}

  /** Replaces, adds or (without a record) removes a base. Returns whether it was there before. */
  set(name: string, record: BaseRecord | undefined): boolean {
    this.openPageOf(name);
    while (this.remaining.length > 0 && nameIn(this.remaining.at(-1)!) < name) this.keep(this.remaining.pop()!);
    const existed = this.remaining.length > 0 && nameIn(this.remaining.at(-1)!) === name;
    if (existed) this.plans.entry(this.remaining.pop()![0]).uses--;
    if (record) {
      this.plans.entry(record[0]).uses++;
      this.keep(record);
    }
    return existed;
  }

  finish(): PageEntry[] {
    this.closePage();
    return [...this.written, ...this.old.slice(this.nextPage)];
  }

  private isDue(index: number, name: string): boolean {
    return index < this.old.length && (index === 0 || this.old[index]!.firstName <= name);
  }

  private openPageOf(name: string): void {
    if (!this.isDue(this.nextPage, name)) return;
    this.closePage();
    while (this.isDue(this.nextPage + 1, name)) this.written.push(this.old[this.nextPage++]!);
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
    const plans = records.map((record) => this.plans.entry(record[0]));
    this.written.push({
      firstName: nameIn(records[0]!),
      key: this.blobs.putBytes(encodePage(records)),
      filter: this.blobs.putBytes(makeFilter(records, this.plans.keysOf)),
      hasNotes: plans.some((plan) => plan.hasNotes),
      hasReferences: plans.some((plan) => plan.references.length > 0),
    });
  }
}
