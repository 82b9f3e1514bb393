/** The limit on `Assignment.size` for one sentence. A problem of that size takes up to about 1 GB. */
export const MAX_PROBLEM_SIZE = 20_000_000;

/** Thrown when a limit ends the work on a sentence. */
export class LimitReached extends Error {
  constructor(readonly limit: 'time' | 'size') {
    super();
  }
}
