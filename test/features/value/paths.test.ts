import fc from 'fast-check';
import { rowsOf } from '../../../src/features/value/localise.js';
import { forEachProjection } from '../../../src/features/value/paths/projection.js';
import { combinationsAt } from '../../../src/features/value/paths/values-at.js';
import { printValue } from '../../../src/features/value/print.js';
import { nameOf } from '../../../src/features/value/value-graph.js';
import { canonical, results, runs } from '../../helpers/lexicon.js';
import { meaningOf, pathLists, readingsOf, valuesWithChoices } from '../../helpers/random-choices.js';

function project(values, paths, options = {}) {
  const projections = [];
  for (const value of values) forEachProjection(value, paths, (each) => projections.push(each), options);
  return projections;
}

function namesAt(values, paths) {
  const found = values.flatMap((value) => combinationsAt(value, paths));
  return [...new Set(found.map((nodes) => nodes.map((node) => node && (nameOf(node) ?? node.kind)).join()))].sort();
}

const forValues = (check) =>
  fc.assert(
    fc.property(valuesWithChoices, pathLists, fc.boolean(), (value, paths, isLocal) =>
      check(isLocal ? rowsOf(value) : [value], readingsOf([value]), paths),
    ),
    { ...runs(3), endOnFailure: true },
  );

test.each([true, false])('a projection equals those of all readings (keeping choices: %s)', (keepsChoices) =>
  forValues((values, readings, paths) =>
    expect(meaningOf(project(values, paths, { keepsChoices }))).toEqual(meaningOf(project(readings, paths))),
  ),
);

test('paths lead to what they lead to in the readings', () =>
  forValues((values, readings, paths) => expect(namesAt(values, paths)).toEqual(namesAt(readings, paths))));

test('printed choices evaluate to their readings', () =>
  forValues((values, readings) =>
    expect(canonical(values.flatMap((each) => results(printValue(each), { expand: true })))).toEqual(
      meaningOf(readings),
    ),
  ));
