import type { Change } from '../export/diff.js';
import { toJson } from '../export/json.js';
import { printValue } from '../features/print.js';
import { abridged, counted, grouped } from '../text/diagnostic.js';
import { printable } from '../text/format-diagnostic.js';

const LONGEST_ROW = 200;
const SHOWN_PATHS = 10;

const kindOf = ({ before, after }: Change): 'added' | 'removed' | 'changed' =>
  !before ? 'added' : !after ? 'removed' : 'changed';

const describePath = ({ path, before = '(nothing)', after = '(nothing)' }: Change['paths'][number]): string =>
  `${path && `${path}: `}${before} → ${after}`;

function describeChange(change: Change): string[] {
  const { form, before, after, paths } = change;
  const label = form === undefined ? '' : `${form}: `;
  if (before && after)
    return paths.map(
      (each, index) => `  ${index === 0 ? `~ ${label}` : ' '.repeat(2 + label.length)}${describePath(each)}`,
    );
  return [`  ${after ? '+' : '-'} ${label}${abridged(printValue((after ?? before)!, Infinity), LONGEST_ROW)}`];
}

export function* changesToJson(changes: Iterable<Change>): Generator<string> {
  for (const change of changes) {
    const { base, class: name, paths, before, after } = change;
    const values = `${before ? `,"before":${toJson(before)}` : ''}${after ? `,"after":${toJson(after)}` : ''}`;
    yield `${JSON.stringify({ base, class: name, change: kindOf(change), paths }).slice(0, -1)}${values}}\n`;
  }
}

/** The changes base by base, unless only the summary is wanted; then their numbers, and the paths that changed most. */
export function* changesToText(changes: Iterable<Change>, onlySummary: boolean): Generator<string> {
  const counts = { changed: 0, added: 0, removed: 0 };
  const bases = new Set<string>();
  const byPath = new Map<string, { rows: number; example: string; isUniform: boolean }>();
  let heading = '';
  for (const change of changes) {
    counts[kindOf(change)]++;
    bases.add(change.base);
    for (const each of change.paths) {
      const { rows = 0, example = describePath(each), isUniform = true } = byPath.get(each.path) ?? {};
      byPath.set(each.path, { rows: rows + 1, example, isUniform: isUniform && example === describePath(each) });
    }
    if (onlySummary) continue;
    const title = `${change.base} in class ${change.class}`;
    yield [...(title === heading ? [] : [title]), ...describeChange(change)]
      .map((line) => `${printable(line)}\n`)
      .join('');
    heading = title;
  }
  const numbers = Object.entries(counts).map(([kind, count]) => `${grouped(count)} ${kind}`);
  yield bases.size === 0
    ? 'no changes\n'
    : `${heading && '\n'}${numbers.join(', ')}, in ${counted(bases.size, 'base')}\n`;
  for (const { rows, example, isUniform } of [...byPath.values()].sort((a, b) => b.rows - a.rows).slice(0, SHOWN_PATHS))
    yield `  ${counted(rows, 'row')}${isUniform ? '' : ', such as'}: ${printable(abridged(example, LONGEST_ROW))}\n`;
}
