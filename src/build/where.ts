import { sourceOf } from '../text/source.js';
import { ROW_FEATURES, selectInstances } from '../tiger/entries.js';
import { parseRecord } from '../tiger/syntax/parse.js';
import { type Filter, checkPaths } from './formats.js';
import { LexcError } from './lexc-error.js';
import type { Lexicon, Selection } from './lexicon.js';
import { prepareQuery } from './queries.js';
import { TimeLimit } from './time-limit.js';

/** A filter that keeps the instances which meet a feature constraint of the TIGER language. */
export function filterFor(
  constraint: string,
  lexicon: Lexicon,
  selection: Selection,
  seconds: number | undefined,
): Filter {
  const { query, compiler, diagnostics } = prepareQuery(
    parseRecord(sourceOf('<where>', constraint)),
    [],
    lexicon.catalogue.signature.hierarchy,
  );
  if (!query) throw new LexcError(diagnostics[0]!);
  const names = new Set(
    compiler.mentions.flatMap(({ role, name }) => (role === 'feature' && !ROW_FEATURES.includes(name) ? name : [])),
  );
  const features = new Map([...names].map((name) => [name, lexicon.catalogue.pathFor(name.split(':'))]));
  const paths = [...features.values()];
  checkPaths(paths, [...lexicon.samples({ classes: selection.classes, paths })]);
  const limit = new TimeLimit(seconds);
  return { paths, select: (instances) => selectInstances(instances, query, features, limit.run) };
}
