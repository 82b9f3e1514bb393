import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { type Source, locate } from '../diagnostics/source.js';
import type { Instance } from '../features/value/instance.js';
import type { Value } from '../features/value/value.js';
import { siteAt } from '../syntax/clause.js';
import { checkChoices } from './check-choices.js';
import { headOf, rowSpans } from './json-rows.js';
import { type JsonObject, Malformed, ValueReader } from './read-value.js';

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

/** A row of JSONL names its own version, unless that is 1. */
function valueIn(row: JsonObject, versionOfFile: number): Value {
  const { version = versionOfFile } = row;
  if (version !== 1 && version !== 2)
    throw new Malformed(`it has format version ${JSON.stringify(version)}, and this lexc reads versions 1 and 2`);
  const value = new ValueReader(row.value, version).read();
  checkChoices(value);
  return value;
}

const MOST_FAULTS = 20;

/** The rows of an export in either format and either version, however it is laid out. `isWanted` may rule a row out by its text. */
export function* readExport(
  source: Source,
  faults: Diagnostic[],
  isWanted: (text: string) => boolean = () => true,
): Generator<Instance> {
  const version = Number(headOf(source.text).version ?? 1);
  for (const { start, end } of rowSpans(source, faults)) {
    const text = source.text.slice(start, end);
    if (!isWanted(text)) continue;
    try {
      const row = parse(text) as JsonObject;
      if (typeof row.base !== 'string' || typeof row.class !== 'string' || !('value' in row))
        throw new Malformed('a row needs "base", "class" and "value"');
      const base = row.base.normalize('NFC');
      const name = row.class.normalize('NFC');
      yield { base, class: name, value: valueIn(row, version), site: () => siteAt(source, start, 1) };
    } catch (thrown) {
      if (!(thrown instanceof Malformed)) throw thrown;
      faults.push(error('json', `cannot read this row: ${thrown.message}`, locate(source, start, 1)));
      if (faults.length >= MOST_FAULTS) return;
    }
  }
}
