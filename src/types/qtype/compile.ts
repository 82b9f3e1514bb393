import { type Diagnostic, error, grouped, isError, relocate, warning } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { append, remember } from '../../support/collections.js';
import { cycles, describeCycle } from '../../support/digraph.js';
import { type Clause, type Site, compareClauses, locateSite } from '../../syntax/clause.js';
import { Hierarchy, MAX_TYPES, type SubtypeEdge } from '../hierarchy.js';
import { type FeatureDeclaration, Signature } from '../signature.js';
import { type TypeDefinition, parseSignature } from './syntax.js';

const TOP = 'top';

export interface CompiledSignature {
  /** If there are errors, this holds the part that could be understood, and must not be used to realise bases. */
  readonly signature: Signature;
  /** True if there are no errors. */
  readonly sound: boolean;
  readonly clauses: readonly Clause[];
  readonly diagnostics: readonly Diagnostic[];
}

type TypeClause = Clause<TypeDefinition>;

/** The subtype relation as the sources state it, with the places of its types, before it is checked. */
class SubtypeDeclarations {
  /** Where each type is listed as a subtype or, failing that, defined. */
  readonly sites = new Map<string, Site>();
  readonly below = new Map<string, { name: string; site: Site }[]>();
  readonly faults: Diagnostic<Site>[] = [];

  constructor(definitions: readonly TypeClause[]) {
    for (const clause of definitions) {
      for (const leaf of clause.tree.subtypes) {
        const subtype = { name: clause.text(leaf), site: clause.site(leaf) };
        append(this.below, clause.text(clause.tree.type), subtype);
        remember(this.sites, subtype.name, () => subtype.site);
      }
    }
    for (const clause of definitions) this.adopt(clause.text(clause.tree.type), clause.site(clause.tree.type));
  }

  readonly subtypesOf = (type: string): string[] => (this.below.get(type) ?? []).map(({ name }) => name);

  /** Puts a type that no other lists as a subtype below top, with a warning. */
  private adopt(name: string, site: Site): void {
    if (name === TOP || this.sites.has(name)) return;
    const message = `type '${name}' is not listed as a subtype of any type, so it is put below top`;
    this.faults.push(warning('orphan-type', message + didYouMean(name, this.sites.keys()), site));
    this.sites.set(name, site);
    append(this.below, TOP, { name, site });
  }

  /**
   * The edges for `Hierarchy`. If there is a cycle or there are too many types, that is recorded and the list is empty.
   */
  edges(): SubtypeEdge[] {
    if (this.sites.size > MAX_TYPES) {
      const message = `the signature has more than the limit of ${grouped(MAX_TYPES)} types`;
      this.faults.push(error('limit', message, [...this.sites.values()][MAX_TYPES]));
    }
    for (const members of cycles(this.below.keys(), this.subtypesOf)) {
      const start = members.toSorted()[0]!;
      const { site } = this.below.get(start)!.find(({ name }) => members.includes(name))!;
      const message = `the subtype relation has a cycle: ${describeCycle(start, this.subtypesOf, '>>')}`;
      this.faults.push(error('type-cycle', message, site));
    }
    if (this.faults.some(isError)) return [];
    return [...this.below.keys()].flatMap((parent) => this.subtypesOf(parent).map((child) => ({ parent, child })));
  }
}

function declarationsOf(clause: TypeClause, hierarchy: Hierarchy, declared: SubtypeDeclarations): FeatureDeclaration[] {
  return clause.tree.features.flatMap(({ feature, value }) => {
    const name = clause.text(value);
    if (name !== TOP && !declared.sites.has(name)) {
      const message = `unknown type '${name}'${didYouMean(name, declared.sites.keys())}`;
      declared.faults.push(error('unknown-type', message, clause.site(value)));
    }
    const owner = hierarchy.named(clause.text(clause.tree.type));
    const type = hierarchy.named(name);
    return owner && type ? [{ owner, type, feature: clause.text(feature), site: clause.site(feature) }] : [];
  });
}

/** One signature from any number of QType sources. Without any, it has the type `top` alone. */
export function compileSignature(sources: readonly Source[]): CompiledSignature {
  const readings = sources.map(parseSignature);
  const clauses = readings
    .flatMap((reading) => reading.clauses)
    .filter((clause): clause is TypeClause => clause.tree !== null)
    .sort(compareClauses);
  const declared = new SubtypeDeclarations(clauses);
  const hierarchy = new Hierarchy(TOP, declared.edges());
  const declarations = clauses.flatMap((clause) => declarationsOf(clause, hierarchy, declared));
  const signature = new Signature(hierarchy, declarations, (type) => declared.sites.get(type.name));
  const diagnostics = [
    ...readings.flatMap((reading) => reading.diagnostics),
    ...[...declared.faults, ...signature.faults].map((fault) => relocate(fault, locateSite)),
  ];
  return { signature, sound: !diagnostics.some(isError), clauses, diagnostics };
}
