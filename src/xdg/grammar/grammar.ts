import { type Diagnostic, error } from '../../diagnostics/diagnostic.js';
import { distinctBy } from '../../support/collections.js';
import type { Clause, Site } from '../../syntax/clause.js';
import { Fault } from '../../syntax/fault.js';
import { type GrammarTree, type UseTree, ofKind } from '../syntax/tree.js';
import { XdgLexicon, hasWordField } from './lexicon.js';
import {
  type Domain,
  EMPTY_RECORD,
  type RecordType,
  TypeTable,
  domainOf,
  indexIn,
  showType,
  typeError,
} from './types.js';

export interface Dimension {
  readonly name: string;
  /** Its field in an entry. */
  readonly index: number;
  readonly isUsed: boolean;
  readonly labels: Domain;
  readonly attrs: RecordType;
  readonly entry: RecordType;
  readonly clause: Clause;
  readonly uses: readonly UseTree[];
}

/** What a grammar file says, apart from the meaning of its principles. */
export interface XdgGrammar {
  readonly types: TypeTable;
  readonly dimensions: readonly Dimension[];
  readonly lexicon: XdgLexicon;
}

/** Collects faults, so that one bad definition hides no other. */
export class FaultCollector {
  private readonly found: Diagnostic<Site>[] = [];

  /** A fault in a class comes up again with each entry that uses it. */
  get all(): Diagnostic<Site>[] {
    return distinctBy(
      this.found,
      ({ message, at }) => `${message} ${at?.clause.source.name} ${at?.clause.start} ${at?.token}`,
    );
  }

  get hasErrors(): boolean {
    return this.found.some(({ severity }) => severity === 'error');
  }

  add(diagnostic: Diagnostic<Site>): void {
    this.found.push(diagnostic);
  }

  attempt<T>(step: () => T, severity: Diagnostic['severity'] = 'error'): T | undefined {
    try {
      return step();
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      return void this.add({ ...thrown.diagnostic, severity });
    }
  }
}

type ClauseOf<Kind> = Clause<GrammarTree & { kind: Kind }>;

function dimensionOf(clause: ClauseOf<'defdim'>, index: number, types: TypeTable, used: readonly string[]): Dimension {
  const { settings } = clause.tree;
  const typeFor = <T extends Domain | RecordType>(kind: 'label' | 'attrs' | 'entry', none: T): T => {
    const setting = settings.findLast((each) => each.kind === kind);
    if (setting?.kind !== kind) return none;
    const type = types.resolve(clause, setting.type);
    if (type.kind === none.kind) return type as T;
    if (type.kind === 'domain' && type.names.length === 0) return none;
    throw typeError(`the ${kind} type must be a ${none.kind}, not ${showType(type)}`, clause.site(setting.at));
  };
  const name = clause.text(clause.tree.name);
  const labels = typeFor('label', domainOf([]));
  const attrs = typeFor('attrs', EMPTY_RECORD);
  const entry = typeFor('entry', EMPTY_RECORD);
  return {
    name,
    index,
    isUsed: name === 'lex' || used.includes(name),
    labels,
    attrs,
    entry,
    clause,
    uses: ofKind(settings, 'use'),
  };
}

/** Undefined if the types and dimensions have errors; the lexicon is then not looked at. */
export function compileGrammar(
  clauses: readonly Clause<GrammarTree>[],
  faults: FaultCollector,
): XdgGrammar | undefined {
  const all = <Kind extends GrammarTree['kind']>(kind: Kind): ClauseOf<Kind>[] =>
    clauses.filter((clause): clause is ClauseOf<Kind> => clause.tree.kind === kind);
  const nameOf = (clause: Clause<GrammarTree>): string => clause.text(clause.tree.name);
  const siteOf = (clause: Clause<GrammarTree>): Site => clause.site(clause.tree.name);

  const types = new TypeTable();
  const definitions = all('defdim').flatMap((clause) =>
    ofKind(clause.tree.settings, 'deftype').map((tree) => ({ clause, tree })),
  );
  for (const { clause, tree } of definitions) faults.attempt(() => types.define(clause, tree));
  for (const { clause, tree } of definitions) faults.attempt(() => types.named(clause, tree.name));

  const names = all('defdim').map(nameOf);
  for (const clause of all('usedim')) faults.attempt(() => indexIn(names, nameOf(clause), 'dimension', siteOf(clause)));
  const dimensions = all('defdim').flatMap((clause, index) => {
    if (names.indexOf(nameOf(clause)) < index)
      faults.add(error('duplicate', `dimension '${nameOf(clause)}' is defined twice`, siteOf(clause)));
    return faults.attempt(() => dimensionOf(clause, index, types, all('usedim').map(nameOf))) ?? [];
  });
  if (faults.hasErrors) return undefined;

  const entryType: RecordType = { kind: 'record', fields: names, types: dimensions.map(({ entry }) => entry) };
  if (!hasWordField(entryType)) {
    const help = 'add defdim lex {defentrytype {word: string}}';
    faults.add(
      error('no-word', 'a grammar needs the dimension lex, with the field word', clauses[0] && siteOf(clauses[0]), {
        help,
      }),
    );
    return undefined;
  }
  const lexicon = new XdgLexicon(entryType, types);
  for (const clause of all('defclass')) faults.attempt(() => lexicon.defineClass(clause));
  for (const clause of all('defentry'))
    faults.attempt(() => lexicon.addEntry(clause, clause.tree.body, siteOf(clause)));
  // The XDK looks only at the classes that are used, so a fault in another must not stop an old grammar.
  for (const clause of faults.hasErrors ? [] : all('defclass'))
    faults.attempt(() => lexicon.checkClass(clause), 'warning');
  return { types, dimensions, lexicon };
}
