/** Insertions, deletions, replacements and swaps of neighbours that turn one text into the other. */
export function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? beforeLast[j - 2]! + 1 : Infinity;
      row.push(Math.min(replace, swap, last[j]! + 1, row[j - 1]! + 1));
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length]!;
}

function isWithinOne(a: string, b: string): boolean {
  let [start, end] = [0, 0];
  const shorter = Math.min(a.length, b.length);
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  const rest = Math.max(a.length, b.length) - start - end;
  return rest < 2 || (rest === 2 && a.length === b.length && a[start] === b[start + 1] && a[start + 1] === b[start]);
}

const LONGEST_NAME = 100;

/** The candidate that `name` most likely misspells, if any is close. The order of the candidates does not matter. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let best: string | undefined;
  let bound = Math.max(1, Math.floor((name.length + 1) / 3));
  const lower = name.toLowerCase();
  const all = [...candidates].filter((each) => each !== name && Math.abs(each.length - name.length) <= bound);
  // Most slips are one edit away, which is much quicker to see.
  const close = all.filter((each) => isWithinOne(lower, each.toLowerCase()));
  for (const candidate of close.length > 0 ? close : all) {
    const distance = editDistance(lower, candidate.toLowerCase());
    if (distance >= name.length || distance > bound) continue;
    if (distance < bound || best === undefined || candidate < best) [best, bound] = [candidate, distance];
  }
  return best;
}

/** The end of a message about an unknown name: `; did you mean 'noun'?`, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const suggestion = nearest(name, candidates);
  return suggestion === undefined ? '' : `; did you mean '${suggestion}'?`;
}
