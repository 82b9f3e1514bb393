/**
 * @typedef {object} Dice
 * @property {(bound: number) => number} below A whole number from 0 to `bound - 1`.
 * @property {<T>(list: readonly T[]) => T | undefined} pick Undefined for an empty list.
 */

/**
 * The same random numbers in every run, from Park and Miller's minimal standard generator.
 * @returns {Dice}
 */
export function dice() {
  let state = 1;
  /** @param {number} bound */
  const below = (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  return { below, pick: (list) => list[below(list.length)] };
}

/**
 * 0, 1, …, `count - 1`.
 * @param {number} count
 */
export const range = (count) => Array.from({ length: count }, (_, index) => index);
