/** The same random numbers in every run. */
export function dice() {
  let seed = 1;
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  return { below, pick: (list) => list[below(list.length)] };
}
