import { DEFAULT_MAX_EXPANSION, tooManyReadings, totalReadings } from '../export/readings.js';
import { type Format, type RowOptions, selectValues, writeRows } from '../export/rows.js';
import { nameOf } from '../lex4/syntax/tree.js';
import { TOP } from '../lex4/term.js';
import { locateSite } from '../text/clause.js';
import { error } from '../text/diagnostic.js';
import { didYouMean } from '../text/suggest.js';
import { quoteAtom } from '../text/tokens.js';
import type { Blobs } from './blobs.js';
import type { Catalogue } from './catalogue.js';
import { type BaseRecord, type Manifest, blobKeys } from './manifest.js';
import { findRecord, nameIn, readPage } from './pages.js';
import { PlanTable } from './plan-table.js';
import { LexcError } from './lexc-error.js';

export interface Selection extends RowOptions {
  /** Only these bases. */
  readonly bases?: readonly string[];
  /** The most rows that `expand` may make of one base. */
  readonly maxExpansion?: number;
}

/** The instances of a build without errors. */
export class Lexicon {
  private readonly plans: PlanTable;

  /** Takes all that it needs from the store now, so that the store can be closed and no export breaks off halfway. */
  constructor(
    private readonly manifest: Manifest,
    private readonly catalogue: Catalogue,
    private readonly blobs: Blobs,
  ) {
    for (const key of blobKeys(manifest)) blobs.bytes(key);
    this.plans = new PlanTable(blobs, manifest.plans);
  }

  /** The text of an export, in pieces. A selection that is refused throws before the first piece. */
  export(format: Format, selection: Selection = {}): Iterable<string> {
    const { rules } = this.catalogue;
    const classes = selection.classes?.map((name) => name.normalize('NFC'));
    for (const name of classes ?? []) {
      if (name === TOP || rules.isClass(name)) continue;
      throw new LexcError(error('unknown-class', `unknown class '${name}'${didYouMean(name, rules.classes.keys())}`));
    }
    const chosen = selection.bases && this.find(selection.bases.map((name) => name.normalize('NFC')));
    if (selection.expand) this.checkExpansion(chosen, classes, selection.maxExpansion ?? DEFAULT_MAX_EXPANSION);
    return writeRows(chosen ?? this.records(), this.plans, format, { ...selection, classes });
  }

  private find(names: readonly string[]): BaseRecord[] {
    return [...new Set(names)].sort().map((name) => {
      const record = findRecord(this.blobs, this.manifest.pages, name);
      if (record) return record;
      throw new LexcError(error('unknown-base', `unknown base '${name}'${this.catalogue.suggestBase(name)}`));
    });
  }

  private *records(): Generator<BaseRecord> {
    for (const page of this.manifest.pages) yield* readPage(this.blobs, page);
  }

  private checkExpansion(chosen: BaseRecord[] | undefined, classes: string[] | undefined, limit: number): void {
    const count = (id: number): number =>
      totalReadings([...selectValues(this.plans.plan(id), classes).values()].flat());
    const ids = chosen?.map(([id]) => id) ?? this.manifest.plans.map(({ id }) => id);
    const tooLarge = new Set(ids.filter((id) => this.plans.entry(id).readings > limit && count(id) > limit));
    if (tooLarge.size === 0) return;
    for (const record of chosen ?? this.records()) {
      if (!tooLarge.has(record[0])) continue;
      const clause = this.catalogue.definitionsOf(nameIn(record))[0]!;
      const at = locateSite(clause.site(clause.tree.name));
      throw new LexcError(tooManyReadings(`base ${quoteAtom(nameOf(clause))}`, count(record[0]), limit, at));
    }
  }
}
