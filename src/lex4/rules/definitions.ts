import type { Site } from '../../syntax/clause.js';
import { type BaseClause, type ClassClause, type TemplateClause, alternativesOf, nameOf } from '../syntax/tree.js';
import { TermCompiler, anyOf } from './compile.js';
import { TOP, type Term, templateKey } from './term.js';
import { type Use, usesOf } from './uses.js';

/** A class or template definition. It is compiled when it is first needed, which in most builds is never. */
export abstract class Rule {
  readonly site: Site;
  readonly uses: readonly Use[];
  /** An error was reported for it. Whatever needs it stops without another. */
  broken = false;

  constructor(
    readonly clause: ClassClause | TemplateClause,
    /** For a template, with its number of parameters. */
    readonly name: string,
  ) {
    this.site = clause.site(clause.tree.name);
    this.uses = usesOf(clause, clause.tree);
  }
}

export class ClassDefinition extends Rule {
  declare readonly clause: ClassClause;
  readonly supers: readonly string[];
  private compiled: { body: Term; specification: Term } | undefined;

  constructor(
    clause: ClassClause,
    /** Its place among all class definitions, ordered by content. */
    readonly rank: number,
  ) {
    super(clause, nameOf(clause));
    const named = this.uses.filter((use) => use.role === 'super').map((use) => use.name);
    // Beside another class, top says nothing.
    this.supers = [...new Set(named.length > 1 && named.includes(TOP) ? superNames(this.terms.specification) : named)];
  }

  /** The body includes what is inherited. */
  get terms(): { body: Term; specification: Term } {
    return (this.compiled ??= compileClass(this.clause));
  }
}

export class TemplateDefinition extends Rule {
  declare readonly clause: TemplateClause;
  private compiled: { body: Term; parameters: readonly Term[] } | undefined;

  constructor(clause: TemplateClause) {
    super(clause, templateKey(nameOf(clause), clause.tree.parameters.length));
  }

  get terms(): { body: Term; parameters: readonly Term[] } {
    return (this.compiled ??= compileTemplate(this.clause));
  }
}

export interface BaseDefinition {
  readonly clause: BaseClause;
  readonly site: Site;
  readonly uses: readonly Use[];
  /** The operands of the `\` operators outside all brackets. Only one of them has both a class and a body. */
  readonly variants: readonly { readonly filedUnder: Term; readonly inherits: boolean; readonly body?: Term }[];
}

function compileClass(clause: ClassClause): ClassDefinition['terms'] {
  const compiler = new TermCompiler(clause, [clause.tree.body]);
  const specifications = alternativesOf(clause.tree.supers).map((each) => compiler.supers(each));
  const [first, ...others] = alternativesOf(clause.tree.body);
  const body = anyOf([
    ...specifications.slice(0, -1),
    compiler.chain(first!, specifications.at(-1)),
    ...others.map((each) => compiler.term(each)),
  ]);
  return { body, specification: anyOf(specifications) };
}

function compileTemplate(clause: TemplateClause): TemplateDefinition['terms'] {
  const compiler = new TermCompiler(clause, [...clause.tree.parameters, clause.tree.body]);
  const parameters = clause.tree.parameters.map((each) => compiler.term(each));
  return { parameters, body: compiler.term(clause.tree.body) };
}

export function defineBase(clause: BaseClause): BaseDefinition {
  const compiler = new TermCompiler(clause, [clause.tree.body]);
  const specifications = alternativesOf(clause.tree.supers).map((each) => compiler.supers(each));
  const bodies = alternativesOf(clause.tree.body).map((each) => compiler.term(each));
  const variants = [
    ...specifications.slice(0, -1).map((filedUnder) => ({ filedUnder, inherits: true })),
    ...bodies.map((body, index) => ({ filedUnder: specifications.at(-1)!, inherits: index === 0, body })),
  ];
  return { clause, site: clause.site(clause.tree.name), uses: usesOf(clause, clause.tree), variants };
}

function partsOf(specification: Term): readonly Term[] {
  if (specification.kind === 'or') return specification.alternatives;
  return specification.kind === 'chain'
    ? [specification.first, ...specification.links.map((link) => link.operand)]
    : [];
}

function superNames(specification: Term): string[] {
  return specification.kind === 'super' ? [specification.name] : partsOf(specification).flatMap(superNames);
}

/** The ways to meet a superclass specification: each a sorted list of classes. Undefined if there are over `limit`. */
export function conjunctions(specification: Term, limit: number): string[][] | undefined {
  if (specification.kind === 'super') return [[specification.name]];
  let ways: string[][] = specification.kind === 'or' ? [] : [[]];
  for (const part of partsOf(specification)) {
    const more = conjunctions(part, limit);
    if (!more || (specification.kind === 'or' ? ways.length + more.length : ways.length * more.length) > limit)
      return undefined;
    ways =
      specification.kind === 'or'
        ? [...ways, ...more]
        : ways.flatMap((way) => more.map((added) => [...new Set([...way, ...added])].sort()));
  }
  return ways;
}
