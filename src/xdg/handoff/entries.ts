import { type Diagnostic, error, grouped } from '../../diagnostics/diagnostic.js';
import { nearest } from '../../diagnostics/suggest.js';
import { FORM_PATHS, type Instance, type Path } from '../../features/value/instance.js';
import { type Resolved, ValueGraph } from '../../features/value/value-graph.js';
import { Backtracker } from '../../support/backtracker.js';
import { append } from '../../support/collections.js';
import type { Site } from '../../syntax/clause.js';
import { printPath, quoteAtom } from '../../syntax/tokens.js';
import type { Signature } from '../../types/signature.js';
import { type RecordType, STRING } from '../grammar/types.js';
import { type XdgValue, fieldOf } from '../grammar/values.js';
import { fieldValue } from './fields.js';
import { InstanceReader, Misfit } from './instance-reader.js';
import { mergeEntries } from './merge.js';

// The hand-off turns the instances of a lexicon, which are feature structures, into the entries of an XDG grammar. The
// grammar's entry type directs the translation; docs/lexicon-to-parser.md gives the rules.

/** The limit on the entries that one instance gives, before they are merged. */
export const MAX_ENTRIES = 100_000;

export interface HandOffOptions {
  /** The paths at which an instance may have its word. The first that has a value is taken. */
  readonly formPaths?: readonly Path[];
  /** With a signature, a type stands for those constants of the grammar that are its subtypes. */
  readonly signature?: Signature;
}

function wordOf(reader: InstanceReader, root: Resolved, paths: readonly Path[]): XdgValue {
  for (const path of paths) {
    const node = path.reduce<Resolved | undefined>(
      (outer, name) => outer && reader.graph.attribute(reader.decide(outer), name),
      root,
    );
    const word = node && fieldValue(reader, node, STRING, path);
    if (word !== undefined) return word;
  }
  throw new Misfit(paths.at(-1)!, 'expected the word, a string, but found nothing');
}

/**
 * Attributes that name no dimension are ignored. But an instance without any dimension is refused, since it was most
 * likely written for another grammar.
 */
function checkDimensions(root: Resolved, { fields, types }: RecordType): void {
  const wanted = fields.filter((name, index) => name !== 'lex' && (types[index] as RecordType).fields.length > 0);
  const attributes = root.kind === 'structure' ? root.features : [];
  if (wanted.length === 0 || wanted.some((name) => attributes.includes(name))) return;
  const misspelt = attributes.find((name) => nearest(name, wanted) !== undefined);
  const advice =
    misspelt === undefined ? '' : `; is ${quoteAtom(misspelt)} meant to be '${nearest(misspelt, wanted)}'?`;
  throw new Misfit([], `expected an attribute for a dimension (${wanted.join(', ')}), but found none${advice}`);
}

/** One entry for each combination of the choices that reading the instance needs. */
function entriesOf(
  { value }: Instance,
  type: RecordType,
  { formPaths = FORM_PATHS, signature }: HandOffOptions,
): XdgValue[] {
  const graph = new ValueGraph(value);
  const places = [
    ...type.fields.map((name) => [name]),
    ...formPaths.filter(([first]) => !type.fields.includes(first!)),
  ];
  const roots = new InstanceReader(graph, new Set(), new Backtracker(), signature).alternatives(value);
  const sharedNodes = graph.reachedTwice(
    roots.flatMap((root) =>
      places.flatMap(([name]) => [graph.attribute(root, name!)].filter((node) => node !== undefined)),
    ),
  );
  const lex = type.fields.indexOf('lex');
  const lexFields = (type.types[lex] as RecordType).fields;
  const backtracker = new Backtracker();
  const entries: XdgValue[] = [];
  backtracker.explore(() => {
    const reader = new InstanceReader(graph, sharedNodes, backtracker, signature);
    const root = reader.decide(value);
    const word = wordOf(reader, root, formPaths);
    checkDimensions(root, type);
    const entry = type.fields.map((name, index) => {
      const node = graph.attribute(root, name);
      return node && fieldValue(reader, node, type.types[index]!, [name]);
    });
    entry[lex] = lexFields.map((name, index) => (name === 'word' ? word : fieldOf(entry[lex], index)));
    if (entries.push(entry) <= MAX_ENTRIES) return false;
    throw new Misfit([], `it stands for more than the limit of ${grouped(MAX_ENTRIES)} entries`);
  });
  return entries;
}

/**
 * Yields the XDG entries of each base. An instance that does not fit the grammar's entry type is reported to `refuse`.
 *
 * Precondition: the instances of a base are next to each other.
 */
export function* handOver(
  instances: Iterable<Instance>,
  type: RecordType,
  options: HandOffOptions,
  refuse: (fault: Diagnostic<Site>) => void,
): Generator<{ readonly entries: readonly XdgValue[]; readonly site: () => Site }> {
  const byWord = new Map<XdgValue, XdgValue[]>();
  let first: Instance | undefined;
  const flush = (): { entries: XdgValue[]; site: () => Site } => {
    const entries = [...byWord.values()].flatMap((some) => mergeEntries(type, some));
    byWord.clear();
    return { entries, site: first!.site };
  };
  const lex = type.fields.indexOf('lex');
  const field = (type.types[lex] as RecordType).fields.indexOf('word');
  for (const instance of instances) {
    if (first && first.base !== instance.base) yield flush();
    if (first?.base !== instance.base) first = instance;
    try {
      for (const entry of entriesOf(instance, type, options))
        append(byWord, fieldOf(fieldOf(entry, lex), field), entry);
    } catch (thrown) {
      if (!(thrown instanceof Misfit)) throw thrown;
      const where = thrown.path.length > 0 ? `at ${printPath(thrown.path)}, ` : '';
      const subject = `base ${quoteAtom(instance.base)} in class '${instance.class}'`;
      refuse(error('misfit', `${subject} does not fit the grammar: ${where}${thrown.message}`, instance.site()));
    }
  }
  if (first) yield flush();
}
