import fc from 'fast-check';
import { compile, evaluate, formatDiagnostic } from '../../src/index.js';

/** A multiple of the usual number of runs, for properties that are cheap or dear. */
export const runs = (factor) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * factor) });

export const sourcesOf = (lx = '', sig = undefined) => [
  { name: 'main.lx', text: lx },
  ...(sig === undefined ? [] : [{ name: 'types.sig', text: sig }]),
];

export const printed = (diagnostics) => diagnostics.map((each) => formatDiagnostic(each)).join('\n');

/** `line:column severity: message` for each diagnostic. */
export const briefly = (diagnostics) =>
  diagnostics.map(({ at, severity, message }) => `${at ? `${at.line}:${at.column} ` : ''}${severity}: ${message}`);

/** The results of an expression. Any error but the lack of a result is thrown. */
export function results(expression, { lx = '', sig = undefined, ...options } = {}) {
  const outcome = evaluate(expression, sourcesOf(lx, sig), options);
  const errors = outcome.diagnostics.filter(({ severity, code }) => severity === 'error' && code !== 'no-result');
  if (errors.length > 0) throw new Error(printed(errors));
  return outcome.results;
}

export const complaints = (expression, { lx = '', sig = undefined, ...options } = {}) =>
  briefly(evaluate(expression, sourcesOf(lx, sig), options).diagnostics);

export const diagnose = async (lx, sig = undefined) => briefly((await compile(sourcesOf(lx, sig))).diagnostics);

/** The values of a lexicon's rows, under `base@class`. */
export async function instances(lx, selection = {}) {
  const found = {};
  for (const row of (await compile(sourcesOf(lx))).rows(selection))
    (found[`${row.base}@${row.class}`] ??= []).push(row.value);
  return found;
}

/** JSON values as a sorted set of texts that keeps their sharing, but not its numbers or the order of keys. */
export function canonical(values) {
  const show = (root) => {
    const nodes = new Map();
    JSON.stringify(root, (_, value) => (value?.$id && nodes.set(value.$id, value), value));
    const seen = new Map();
    const visit = (value) => {
      if (typeof value !== 'object') return JSON.stringify(value);
      if (Array.isArray(value)) return `[${value.map(visit).sort()}]`;
      const node = value.$ref ? nodes.get(value.$ref) : value;
      if (seen.has(node)) return `#${seen.get(node)}`;
      seen.set(node, seen.size);
      const keys = Object.keys(node).filter((key) => key !== '$id');
      return `{${keys.sort().map((key) => `${key}:${visit(node[key])}`)}}`;
    };
    return visit(root);
  };
  return [...new Set(values.map(show))].sort();
}
