import { evaluate } from '../../src/index.js';
import { sourcesOf } from './lexicon.js';

/**
 * A reading in JSON as a text that keeps its sharing and its open constraints, but not its numbers or any order.
 * Of a guard it keeps only the subject and the value.
 */
function describe(root) {
  const nodes = new Map();
  const shared = new Set();
  JSON.stringify(root, (_, value) => {
    if (value?.$id) nodes.set(value.$id, value);
    if (value?.$ref) shared.add(value.$ref);
    return value;
  });
  const numbers = new Map();
  /** A node to which no path leads gets no number, since that would depend on the order of the constraints. */
  const visit = (value, isOnPath) => {
    if (typeof value !== 'object') return value;
    if (Array.isArray(value)) return `[${value.toSorted()}]`;
    const node = value.$ref ? nodes.get(value.$ref) : value;
    if (numbers.has(node)) return `#${numbers.get(node)}`;
    const keys = Object.keys(node).filter((key) => key !== '$id' && key !== '$where');
    // A type that occurs once is written as its name; a second path to it shows as its number.
    const isBareType = keys.join() === '$type';
    if (isOnPath && (!isBareType || shared.has(node.$id))) numbers.set(node, numbers.size);
    return isBareType ? node.$type : `{${keys.sort().map((key) => `${key}:${visit(node[key], isOnPath)}`)}}`;
  };
  const tree = visit(root, true);
  const constraints = (root.$where ?? []).flatMap(Object.entries).map(([name, args]) => {
    const kept = name === 'if' ? [args[0], args.at(-1)] : args;
    return ` ${name}(${kept.map((each) => visit(each, false))})`;
  });
  return tree + [...new Set(constraints)].sort().join('');
}

export const described = (readings) => [...new Set(readings.map(describe))].sort();

/** The readings of an expression, or the code of its error. */
export function outcomeOf(expression, { lx = '', sig = undefined } = {}) {
  const { results, diagnostics } = evaluate(expression, sourcesOf(lx, sig), { expand: true });
  const error = diagnostics.find(({ severity, code }) => severity === 'error' && code !== 'no-result');
  return error ? error.code : described(results);
}
