const DECAY = 0.95;
const RESCALE_LIMIT = 1e100;

interface Candidate {
  readonly variable: number;
  readonly isEssential: boolean;
  activity: number;
  /** Its place in the heap, or -1. */
  heapIndex: number;
}

const precedes = (a: Candidate, b: Candidate): boolean =>
  a.isEssential === b.isEssential ? (a.activity - b.activity || b.variable - a.variable) > 0 : a.isEssential;

/** The variables to branch on: the essential ones first, and among equals those of recent conflicts. */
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

  restore(variable: number): void {
    const candidate = this.candidates.get(variable);
    if (candidate?.heapIndex === -1) this.siftUp(candidate, this.heap.length);
  }

  bump(variable: number): void {
    const candidate = this.candidates.get(variable);
    if (!candidate) return;
    candidate.activity += this.increment;
    if (candidate.heapIndex >= 0) this.siftUp(candidate, candidate.heapIndex);
  }

  decay(): void {
    if ((this.increment /= DECAY) < RESCALE_LIMIT) return;
    for (const candidate of this.candidates.values()) candidate.activity /= RESCALE_LIMIT;
    this.increment /= RESCALE_LIMIT;
  }

  take(): number | undefined {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop();
    if (!first || !last) return undefined;
    first.heapIndex = -1;
    if (first === last) return first.variable;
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
