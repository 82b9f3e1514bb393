// Writes the differences between two exports, for `lexc diff`.
import { abridged, counted, grouped } from '../diagnostics/diagnostic.js';
import { printable } from '../diagnostics/format-diagnostic.js';
import type { Change } from '../export/diff/changes.js';
import { NOTHING } from '../export/diff/path-values.js';
import { toJson } from '../export/json.js';
import { hasChoices } from '../features/value/multiply.js';
import { printValue } from '../features/value/print.js';
import { append } from '../support/collections.js';

const MAX_ROW_LENGTH = 100;
const SHOWN_PATHS = 10;

const kindOf = ({ before, after }: Change): 'added' | 'removed' | 'changed' =>
  !before ? 'added' : !after ? 'removed' : 'changed';

const describePath = ({ path, before = NOTHING, after = NOTHING }: Change['paths'][number]): string =>
  `${path && `${path}: `}${before} → ${after}`;

/** The changes of one base in one class. Forms that change in the same way are listed together. */
function describeGroup(changes: readonly Change[]): string {
  const formsByChange = new Map<string, string[]>();
  const addedOrRemoved: string[] = [];
  for (const { form, before, after, paths } of changes) {
    if (before && after) {
      const text = paths.map(describePath).join('\n') || 'its values are combined in other ways';
      append(formsByChange, text, form ?? 'a row');
    } else {
      const value = abridged(printValue((after ?? before)!, Infinity), MAX_ROW_LENGTH);
      addedOrRemoved.push(`  ${after ? '+' : '-'} ${form === undefined ? '' : `${form}: `}${value}`);
    }
  }
  const changed = [...formsByChange].flatMap(([text, forms]) => [
    `  ~ ${[...new Set(forms)].join(', ')}`,
    ...text.split('\n').map((line) => `      ${line}`),
  ]);
  return [`${changes[0]!.base} in class ${changes[0]!.class}`, ...changed, ...addedOrRemoved]
    .map((line) => `${printable(line)}\n`)
    .join('');
}

export function* changesToJson(changes: Iterable<Change>): Generator<string> {
  for (const change of changes) {
    const { base, class: name, paths, before, after } = change;
    const values = `${before ? `,"before":${toJson(before)}` : ''}${after ? `,"after":${toJson(after)}` : ''}`;
    const version = [before, after].some((value) => value && hasChoices(value)) ? 2 : undefined;
    // The values are JSON text already, so they are spliced in before the closing brace.
    yield `${JSON.stringify({ base, class: name, change: kindOf(change), paths, version }).slice(0, -1)}${values}}\n`;
  }
}

/** The changes base by base, unless only the summary is wanted; then their numbers, and the paths that changed most. */
export function* changesToText(changes: Iterable<Change>, onlySummary: boolean): Generator<string> {
  const counts = { changed: 0, added: 0, removed: 0 };
  const bases = new Set<string>();
  // A path is uniform if it changes in the same way in all its rows.
  const byPath = new Map<string, { rows: number; example: string; isUniform: boolean }>();
  let group: Change[] = [];
  for (const change of changes) {
    counts[kindOf(change)]++;
    bases.add(change.base);
    for (const each of change.paths) {
      const { rows = 0, example = describePath(each), isUniform = true } = byPath.get(each.path) ?? {};
      byPath.set(each.path, { rows: rows + 1, example, isUniform: isUniform && example === describePath(each) });
    }
    if (onlySummary) continue;
    if (group[0] && (group[0].base !== change.base || group[0].class !== change.class)) {
      yield describeGroup(group);
      group = [];
    }
    group.push(change);
  }
  if (group.length > 0) yield `${describeGroup(group)}\n`;
  const numbers = Object.entries(counts).map(([kind, count]) => `${grouped(count)} ${kind}`);
  yield bases.size === 0 ? 'no changes\n' : `${numbers.join(', ')}, in ${counted(bases.size, 'base')}\n`;
  const mostChanged = [...byPath.values()].sort((a, b) => b.rows - a.rows).slice(0, SHOWN_PATHS);
  for (const { rows, example, isUniform } of mostChanged)
    yield `  ${counted(rows, 'row')}${isUniform ? '' : ', such as'}: ${printable(abridged(example, MAX_ROW_LENGTH))}\n`;
}
