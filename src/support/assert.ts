/** Checks an invariant. A failure is a bug in lexc, never a fault of the input. */
export function assert(condition: unknown, invariant: string): asserts condition {
  if (!condition) throw new Error(`broken invariant: ${invariant}`);
}
