/** The factor by which old activity loses weight at each conflict. */
const DECAY = 0.95;
const RESCALE_LIMIT = 1e100;

interface Candidate {
  readonly variable: number;
  readonly isEssential: boolean;
  activity: number;
  /** -1 while it is not in the heap. */
  heapIndex: number;
}

const precedes = (a: Candidate, b: Candidate): boolean =>
  a.isEssential === b.isEssential ? (a.activity - b.activity || b.variable - a.variable) > 0 : a.isEssential;

/**
 * The variables to branch on, in a binary heap. Essential variables come first. Within each kind the order is VSIDS
 * (variable state independent decaying sum): the variables that took part in recent conflicts come first. Ties go to
 * the variable that was made first.
 */
export class DecisionQueue {
  private readonly candidates = new Map<number, Candidate>();
  private readonly heap: Candidate[] = [];
  private increment = 1;

  add(variable: number, isEssential: boolean): void {
    if (!this.candidates.has(variable))
      this.candidates.set(variable, { variable, isEssential, activity: 0, heapIndex: -1 });
    this.restore(variable);
  }

  isEssential(variable: number): boolean {
    return this.candidates.get(variable)?.isEssential ?? false;
  }

  /** Puts a variable back after backtracking. One that was never added is ignored. */
  restore(variable: number): void {
    const candidate = this.candidates.get(variable);
    if (candidate?.heapIndex === -1) this.siftUp(candidate, this.heap.length);
  }

  /** Raises the activity of a variable that took part in a conflict. */
  bump(variable: number): void {
    const candidate = this.candidates.get(variable);
    if (!candidate) return;
    candidate.activity += this.increment;
    if (candidate.heapIndex >= 0) this.siftUp(candidate, candidate.heapIndex);
  }

  /** Makes later bumps larger, which has the same effect as lowering every activity. */
  decay(): void {
    if ((this.increment /= DECAY) < RESCALE_LIMIT) return;
    for (const candidate of this.candidates.values()) candidate.activity /= RESCALE_LIMIT;
    this.increment /= RESCALE_LIMIT;
  }

  /** Removes the first variable. It may have been assigned by propagation in the meantime. */
  take(): number | undefined {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop();
    if (!first || !last) return undefined;
    first.heapIndex = -1;
    if (first === last) return first.variable;
    // Floyd's deletion: move the gap down to a leaf, and sift the last item up from there.
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1]!, heap[child]!)) child++;
      this.place(heap[child]!, at);
      at = child;
    }
    this.siftUp(last, at);
    return first.variable;
  }

  private siftUp(candidate: Candidate, from: number): void {
    let at = from;
    for (; at > 0 && precedes(candidate, this.heap[(at - 1) >> 1]!); at = (at - 1) >> 1)
      this.place(this.heap[(at - 1) >> 1]!, at);
    this.place(candidate, at);
  }

  private place(candidate: Candidate, at: number): void {
    this.heap[at] = candidate;
    candidate.heapIndex = at;
  }
}
