import type { ParsedChunk } from '../../incremental/sources/file-parts.js';
import type { Blobs } from '../../incremental/store/blobs.js';
import type { BaseClause } from '../../lex4/syntax/tree.js';
import { lastAtMost } from '../../support/collections.js';
import { compareClauses } from '../../syntax/clause.js';
import type { Contents, PackedUnit } from './dialect.js';

/** Up to this many names are searched for one by one; then sorting all names is cheaper. */
const SEARCHES = 8;

/** The bases of one chunk. If an earlier build has seen it, it is parsed only when one of them is needed. */
class ChunkBases {
  private unit: PackedUnit | undefined;

  constructor(
    private readonly part: ParsedChunk<PackedUnit>,
    private readonly blobs: Blobs,
  ) {
    this.unit = part.whole ? part.unit : undefined;
  }

  names(): readonly string[] {
    return this.unit?.names ?? (this.blobs.get(this.part.entry.key) as Contents)[0];
  }

  mayHold(name: string): boolean {
    const { range, key } = this.part.entry;
    return range[0]! <= name && name <= range[1]! && (this.unit !== undefined || this.blobs.mayHold(key, name));
  }

  definitionsOf(name: string): BaseClause[] {
    const { names } = this.parsed();
    const found: BaseClause[] = [];
    for (let at = names.indexOf(name); at >= 0; at = names.indexOf(name, at + 1)) found.push(this.clause(at));
    return found;
  }

  clause(index: number): BaseClause {
    return this.parsed().bases.at(index);
  }

  private parsed(): PackedUnit {
    return (this.unit ??= this.part.dialect.parse(this.part.chunk));
  }
}

/** All definitions in the order of their names. A build asks for them in that order, and then needs no search. */
class SortedBases {
  readonly names: string[];
  /** Where the definitions of each name start in `order`. */
  private readonly starts: Int32Array;
  /** Definitions are numbered through all shelves. */
  private readonly order: readonly number[];
  private readonly shelfOf: Int32Array;
  private readonly firstOn: number[] = [];
  private last = -1;

  constructor(private readonly shelves: readonly ChunkBases[]) {
    const lists = shelves.map((shelf) => shelf.names());
    const count = lists.reduce((sum, list) => (this.firstOn.push(sum), sum + list.length), 0);
    const [all, order] = [new Array<string>(count), new Array<number>(count)];
    [this.shelfOf, this.starts] = [new Int32Array(count), new Int32Array(count + 1)];
    lists.forEach((list, shelf) => {
      const first = this.firstOn[shelf]!;
      this.shelfOf.fill(shelf, first, first + list.length);
      for (let index = 0; index < list.length; index++) all[(order[first + index] = first + index)] = list[index]!;
    });
    // Unlike a typed array, a plain one is sorted in one pass if it is in order already.
    this.order = order.sort((a, b) => (all[a]! > all[b]! ? 1 : all[a] === all[b] ? 0 : -1));
    this.names = this.distinct(all);
  }

  definitionsOf(name: string): BaseClause[] {
    const { names, starts } = this;
    const index = (this.last = names[this.last + 1] === name ? this.last + 1 : lastAtMost(names, name));
    if (names[index] !== name) return [];
    const found = [this.clause(starts[index]!)];
    for (let at = starts[index]! + 1; at < starts[index + 1]!; at++) found.push(this.clause(at));
    return found;
  }

  private clause(rank: number): BaseClause {
    const definition = this.order[rank]!;
    const shelf = this.shelfOf[definition]!;
    return this.shelves[shelf]!.clause(definition - this.firstOn[shelf]!);
  }

  private distinct(all: readonly string[]): string[] {
    const names = new Array<string>(all.length);
    let count = 0;
    this.order.forEach((definition, rank) => {
      if (count > 0 && all[definition] === names[count - 1]) return;
      this.starts[count] = rank;
      names[count++] = all[definition]!;
    });
    this.starts[count] = all.length;
    names.length = count;
    return names;
  }
}

const byContent = (definitions: BaseClause[]): BaseClause[] =>
  definitions.length > 1 ? definitions.sort(compareClauses) : definitions;

/** Finds the definitions of bases by their names. */
export class BaseIndex {
  private readonly shelves: readonly ChunkBases[];
  private sorted: SortedBases | undefined;
  private searches = 0;

  constructor(parts: readonly ParsedChunk<PackedUnit>[], blobs: Blobs) {
    this.shelves = parts.map((part) => new ChunkBases(part, blobs));
  }

  names(): readonly string[] {
    return this.sort().names;
  }

  definitionsOf(name: string): BaseClause[] {
    if (!this.sorted && ++this.searches <= SEARCHES) return this.search(name)();
    return byContent(this.sort().definitionsOf(name));
  }

  /** Reads the store now. The function that it returns reads only the sources. */
  search(name: string): () => BaseClause[] {
    if (this.sorted) return () => this.definitionsOf(name);
    const shelves = this.shelves.filter((shelf) => shelf.mayHold(name));
    return () => byContent(shelves.flatMap((shelf) => shelf.definitionsOf(name)));
  }

  private sort(): SortedBases {
    return (this.sorted ??= new SortedBases(this.shelves));
  }
}
