import { type Diagnostic, error, grouped } from '../diagnostics/diagnostic.js';
import { type Source, locate } from '../diagnostics/source.js';
import { MAX_STRUCTURE_DEPTH } from '../features/graph/limits.js';
import { isLinkKind } from '../features/order/precedence-graph.js';
import type { Instance } from '../features/value/instance.js';
import {
  type ConstantValue,
  type Value,
  constantValue,
  disjunctionValue,
  openValue,
  referenceTo,
  structureValue,
} from '../features/value/value.js';
import { siteAt } from '../syntax/clause.js';
import { rowSpans } from './json-rows.js';

/** Says what is wrong with a row. */
class Malformed extends Error {}

type JsonObject = Readonly<Record<string, unknown>>;

const isObject = (json: unknown): json is JsonObject =>
  typeof json === 'object' && json !== null && !Array.isArray(json);

/** An integer too long for a double is parsed as a string that starts with a NUL. */
const LONG_INTEGER = /"(?:[^"\\]|\\.)*"|(?<![\d.])-?\d{16,}(?![\d.eE])/g;

function parse(text: string): unknown {
  const exact = /\d{16}/.test(text)
    ? text.replace(LONG_INTEGER, (token) => (token.startsWith('"') ? token : `"\\u0000${token}"`))
    : text;
  try {
    return JSON.parse(exact);
  } catch (thrown) {
    throw new Malformed(
      `it is not valid JSON (${(thrown as Error).message.replace(/ in JSON at position.*|, (?:\.\.\.)?".*/s, '')})`,
    );
  }
}

function constantOf(json: unknown): ConstantValue {
  if (Number.isSafeInteger(json)) return constantValue('integer', String(json));
  if (typeof json !== 'string') throw new Malformed(`${JSON.stringify(json).slice(0, 40)} is no value of an export`);
  return json.startsWith('\0') ? constantValue('integer', json.slice(1)) : constantValue('atom', json.normalize('NFC'));
}

/** JSON does not tell atoms, strings and bare types apart: all come back as atoms. */
function valueOf(root: unknown): Value {
  // A tool that sorts the keys may have moved a reference before its node, so nodes are found first.
  const nodes = new Map<unknown, JsonObject>();
  for (let agenda = [root], next = agenda.pop(); next !== undefined; next = agenda.pop()) {
    if (typeof next !== 'object' || next === null) continue;
    if ('$id' in next && nodes.size === nodes.set(next.$id, next).size) throw new Malformed('an $id is used twice');
    for (const part of Object.values(next)) agenda.push(part);
  }
  const ids = new Map<JsonObject, { id: number; isDone: boolean }>();
  const list = (json: unknown, key: string): unknown[] => {
    if (Array.isArray(json) && json.length > 0) return json;
    throw new Malformed(`${key} needs a list of values`);
  };
  const names = (json: unknown): string[] => (json === undefined ? [] : constantOf(json).text.split('&'));

  const content = (node: JsonObject, id: number, depth: number): Value => {
    if ('$or' in node)
      return disjunctionValue(
        id,
        list(node.$or, '$or').map((each) => visit(each, depth + 1)),
      );
    if ('$not' in node) return openValue(id, list(node.$not, '$not').map(constantOf), names(node.$class));
    const keys = Object.keys(node).filter((key) => !['$id', '$type', '$where'].includes(key));
    const odd = keys.find((key) => /^\$(?!\$)/.test(key));
    if (odd !== undefined) throw new Malformed(`${odd} is no key of an export`);
    if (keys.length === 0 && !('$type' in node) && !('$where' in node)) return openValue(id, [], []);
    const pairs = keys.map((key) => [key.replace(/^\$/, '').normalize('NFC'), node[key]] as const);
    pairs.sort(([a], [b]) => (a < b ? -1 : 1));
    const values = pairs.map(([, each]) => visit(each, depth + 1));
    const structure = structureValue(
      id,
      names(node.$type),
      pairs.map(([key]) => key),
      values,
    );
    if (!('$where' in node)) return keys.length > 0 ? structure : { ...structure, showsSharing: true };
    // Conditions may name the node that they stand on.
    if (ids.has(node)) ids.get(node)!.isDone = true;
    const conditions = list(node.$where, '$where').map((each) => {
      const [name = '', args] = Object.entries(isObject(each) ? each : {})[0] ?? [];
      const arities = isLinkKind(name)
        ? [2]
        : name === 'is'
          ? [1]
          : name === 'if' || name === 'each_pair'
            ? [3, 4]
            : [];
      const isSound =
        Array.isArray(args) && arities.includes(args.length) && (args.length < 3 || typeof args[1] === 'string');
      if (!isSound) throw new Malformed('$where holds something that is no constraint');
      return { name, args: args.map((arg) => visit(arg, depth + 1)) };
    });
    return { ...structure, constraints: conditions };
  };
  const visit = (json: unknown, depth: number): Value => {
    if (!isObject(json)) return constantOf(json);
    if (depth > MAX_STRUCTURE_DEPTH)
      throw new Malformed(`it is nested deeper than the limit of ${grouped(MAX_STRUCTURE_DEPTH)} levels`);
    const node = '$ref' in json ? nodes.get(json.$ref) : json;
    if (!node) throw new Malformed('a $ref has no $id');
    if (!('$id' in node)) return content(node, 0, depth);
    const known = ids.get(node);
    if (known && !known.isDone) throw new Malformed('a value contains itself');
    if (known) return referenceTo(known.id);
    const state = { id: ids.size + 1, isDone: false };
    ids.set(node, state);
    const value = content(node, state.id, depth);
    state.isDone = true;
    return value;
  };
  return visit(root, 0);
}

const MOST_FAULTS = 20;

/** The rows of an export in either format, however it is laid out. `isWanted` may rule a row out by its text. */
export function* readExport(
  source: Source,
  faults: Diagnostic[],
  isWanted: (text: string) => boolean = () => true,
): Generator<Instance> {
  for (const [start, end] of rowSpans(source, faults)) {
    const text = source.text.slice(start, end);
    if (!isWanted(text)) continue;
    try {
      const row = parse(text) as JsonObject;
      if (typeof row.base !== 'string' || typeof row.class !== 'string' || !('value' in row))
        throw new Malformed('a row needs "base", "class" and "value"');
      const [base, name] = [row.base.normalize('NFC'), row.class.normalize('NFC')];
      yield { base, class: name, value: valueOf(row.value), site: () => siteAt(source, start, 1) };
    } catch (thrown) {
      if (!(thrown instanceof Malformed)) throw thrown;
      if (
        faults.push(error('json', `cannot read this row: ${thrown.message}`, locate(source, start, 1))) >= MOST_FAULTS
      )
        return;
    }
  }
}
