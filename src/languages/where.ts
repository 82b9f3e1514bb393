import { type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import { LexcError } from '../diagnostics/lexc-error.js';
import { sourceOf } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { Instance } from '../features/value/instance.js';
import type { Lexicon, RowFilter } from '../incremental/lexicon.js';
import { ROW_FEATURES, readingsUnder, selectInstances } from '../tiger/entries.js';
import { prepareQuery } from '../tiger/prepare-query.js';
import { parseRecord } from '../tiger/syntax/parse.js';
import { type Filter, checkPaths } from './formats.js';

/**
 * A filter that keeps the instances which meet a feature constraint of the TIGER language.
 * `withinLimit` runs each step of the search, and may stop one that takes too long.
 */
export function filterFor(
  constraint: string,
  lexicon: Lexicon,
  selection: RowFilter,
  withinLimit: <T>(step: () => T) => T,
): Filter {
  const { query, compiler, diagnostics } = prepareQuery(
    parseRecord(sourceOf('<where>', constraint)),
    [],
    [],
    lexicon.index,
  );
  if (!query) throw new LexcError(diagnostics[0]!);
  const names = new Set(
    compiler.mentions.flatMap(({ role, name }) => (role === 'feature' && !ROW_FEATURES.includes(name) ? name : [])),
  );
  const features = new Map([...names].map((name) => [name, lexicon.index.pathFor(name.split(':'))]));
  const paths = [...features.values()];
  const samples = [...lexicon.samples({ classes: selection.classes, paths })];
  checkPaths(paths, samples);
  let isEmpty = true;
  function* select(instances: Iterable<Instance>): Generator<Instance> {
    for (const instance of selectInstances(instances, query!, features, withinLimit)) {
      isEmpty = false;
      yield instance;
    }
  }
  const advice = (): Diagnostic[] => {
    if (!isEmpty) return [];
    const readings = samples.flatMap((each) => readingsUnder(each, features));
    const suggestions = compiler.mentions.flatMap(({ role, name, feature = '' }) => {
      const values = new Set(readings.flatMap((reading) => reading[feature] ?? []));
      return role === 'value' && !values.has(name) && values.size < samples.length / 2 ? didYouMean(name, values) : [];
    });
    return [warning('no-match', `no instance meets the constraint${suggestions.find(Boolean) ?? ''}`)];
  };
  return { paths, select, advice };
}
