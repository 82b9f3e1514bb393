/**
 * Backtracking by running again. Code calls `choose` as if it could guess, and `explore` repeats it once for each
 * sequence of guesses. That keeps the evaluator and the unifier in direct style.
 */
export class Backtracker {
  private path: { taken: number; count: number }[] = [];
  private cursor = 0;

  /** One of `count` alternatives, by its index. */
  choose(count: number): number {
    if (count === 1) return 0;
    if (this.cursor === this.path.length) this.path.push({ taken: 0, count });
    return this.path[this.cursor++]!.taken;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.choose(items.length)]!;
  }

  /** Runs `attempt` for each sequence of choices until it returns true. The same choices must lead the same way. */
  explore(attempt: () => boolean): boolean {
    const { path, cursor } = this;
    this.path = [];
    try {
      do {
        this.cursor = 0;
        if (attempt()) return true;
      } while (this.advance());
      return false;
    } finally {
      this.path = path;
      this.cursor = cursor;
    }
  }

  private advance(): boolean {
    for (let last = this.path.at(-1); last; last = this.path.at(-1)) {
      if (++last.taken < last.count) return true;
      this.path.pop();
    }
    return false;
  }
}
