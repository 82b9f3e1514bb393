/**
 * Depth-first backtracking by re-execution, as with McCarthy's `amb`. Code calls `pick` as if it could guess, and
 * `explore` runs it once for each sequence of guesses. So the code needs no generators or continuations.
 *
 * @example
 * backtracker.explore(() => {
 *   words.push(backtracker.pick(['a', 'b']) + backtracker.pick(['x', 'y']));
 *   return false;
 * });
 * // words is ['ax', 'ay', 'bx', 'by']
 */
export class Backtracker {
  /** For each pick of the current run, the index that it takes and the number of its items. */
  private path: { taken: number; count: number }[] = [];
  /** The index in `path` of the next pick. */
  private cursor = 0;

  /** An index below `count`, which must be at least 1. */
  choose(count: number): number {
    if (count === 1) return 0;
    if (this.cursor === this.path.length) this.path.push({ taken: 0, count });
    return this.path[this.cursor++]!.taken;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.choose(items.length)]!;
  }

  /**
   * Runs `attempt` for each sequence of picks, and stops with true as soon as it returns true. It must be deterministic:
   * after the same picks, it must offer the same items. Calls cannot be nested.
   */
  explore(attempt: () => boolean): boolean {
    this.path = [];
    do {
      this.cursor = 0;
      if (attempt()) return true;
    } while (this.advance());
    return false;
  }

  /** Moves to the next sequence of picks, as an odometer does. False after the last. */
  private advance(): boolean {
    for (let last = this.path.at(-1); last; last = this.path.at(-1)) {
      if (++last.taken < last.count) return true;
      this.path.pop();
    }
    return false;
  }
}
