import { type Diagnostic, error, inSourceOrder, isError } from '../diagnostics/diagnostic.js';
import { type Location, locate } from '../diagnostics/source.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { indexSources } from '../node/index-sources.js';
import { readSource } from '../node/sources.js';
import { TAXONOMY_FORMATS } from '../render/taxonomy.js';
import { unquote } from '../syntax/tokens.js';
import type { Hierarchy, Type } from '../types/hierarchy.js';
import { UsageError } from './arguments.js';
import { print, report } from './terminal.js';

interface Query {
  readonly takes: string;
  readonly least: number;
  readonly most: number;
  readonly answer: (hierarchy: Hierarchy, types: readonly Type[]) => Type[];
}

const ONE = { takes: 'one type', least: 1, most: 1 };
const SEVERAL = { takes: 'two or more types', least: 2, most: Infinity };

const QUERIES = {
  all: { takes: 'no type', least: 0, most: 0, answer: (hierarchy) => hierarchy.subtypes(hierarchy.top) },
  glb: { ...SEVERAL, answer: (hierarchy, types) => hierarchy.glb(types) },
  lub: { ...SEVERAL, answer: (hierarchy, types) => hierarchy.lub(types) },
  extension: { ...ONE, answer: (hierarchy, [type]) => hierarchy.extension(type!) },
  subtypes: { ...ONE, answer: (hierarchy, [type]) => hierarchy.subtypes(type!) },
  supertypes: { ...ONE, answer: (hierarchy, [type]) => hierarchy.supertypes(type!) },
  complement: {
    takes: 'a type and, if wanted, a context',
    least: 1,
    most: 2,
    answer: (hierarchy, [type, context]) => hierarchy.complement([type!], context),
  },
} satisfies Record<string, Query>;

interface Arguments {
  readonly query: keyof typeof QUERIES;
  readonly names?: readonly string[];
  readonly source: readonly string[];
  readonly pairs?: string;
  readonly json?: boolean;
  readonly format?: 'svg' | 'dot';
}

/** The names for one answer, and where they were read. */
interface Question {
  readonly names: readonly string[];
  readonly at?: Location;
}

/** Spreadsheets also save with semicolons or commas, and with quotes. */
function cellsOf(line: string): string[] {
  const cells = line.split(line.includes('\t') ? '\t' : /[;,]/).map((cell) => cell.trim());
  return cells.map((cell) => (/^".*"$/.test(cell) ? unquote(cell) : cell)).filter((cell) => cell !== '');
}

function readQuestions(path: string, faults: Diagnostic[]): Question[] {
  const source = readSource(path, faults);
  if (!source) return [];
  return [...source.text.matchAll(/^.*[^\s;,"].*$/gm)].map(({ 0: line, index }) => ({
    names: cellsOf(line),
    at: locate(source, index, line.length),
  }));
}

export async function run({ query, names = [], source, pairs, json, format }: Arguments): Promise<number> {
  if (format && (json || pairs !== undefined)) throw new UsageError('--format goes with neither --json nor --pairs');
  const { takes, least, most, answer }: Query = QUERIES[query];
  const fits = ({ length }: readonly string[]): boolean => length >= least && length <= most;
  if (pairs === undefined ? !fits(names) : names.length > 0) {
    throw new UsageError(pairs === undefined ? `${query} takes ${takes}` : 'give either names or --pairs');
  }
  const index = await indexSources(source);
  const known = index.signatureDiagnostics;
  report(inSourceOrder(known));
  if (!index.complete) return 1;

  const { hierarchy } = index.signature;
  const typeOf = (name: string): Type | undefined => index.typeNamed(name);
  const faults: Diagnostic[] = [];
  const questions =
    pairs === undefined ? [{ names: names.map((name) => name.normalize('NFC')) }] : readQuestions(pairs, faults);
  for (const { names: asked, at } of questions) {
    if (!fits(asked)) faults.push(error('syntax', `${query} takes ${takes}, separated by tabs`, at));
    for (const name of fits(asked) ? asked.filter((each) => !typeOf(each)) : []) {
      const suggestion = didYouMean(
        name,
        hierarchy.types.map((type) => type.name),
      );
      faults.push(error('unknown-type', `unknown type '${name}'${suggestion}`, at));
    }
  }
  report(faults);
  if (faults.length > 0) return 1;

  const lines = questions.map((question) => {
    const asked = question.names.map((name) => typeOf(name)!);
    const [marked, found] = [asked, answer(hierarchy, asked)].map((types) => types.map((type) => type.name)) as [
      string[],
      string[],
    ];
    if (format) return TAXONOMY_FORMATS[format](index.taxonomy('type').spanning([...marked, ...found]), { marked });
    if (json) return `${JSON.stringify(found)}\n`;
    return pairs === undefined ? found.map((name) => `${name}\n`).join('') : `${found.join('\t')}\n`;
  });
  await print([lines.join('')]);
  return known.some(isError) ? 1 : 0;
}
