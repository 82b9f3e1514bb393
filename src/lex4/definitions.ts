import { type Spelling, printConstant } from '../features/print.js';
import type { Clause, Site } from '../text/clause.js';
import { type Diagnostic, warning } from '../text/diagnostic.js';
import { Compiler, anyOf } from './compile.js';
import { printDefinition } from './syntax/print.js';
import {
  type BaseClause,
  type ClassClause,
  type Expression,
  type TemplateClause,
  alternativesOf,
  leavesOf,
  nameOf,
} from './syntax/tree.js';
import { type Term, type Use, templateKey } from './term.js';

export interface Definition {
  readonly clause: Clause;
  /** For a template, with its number of parameters. */
  readonly name: string;
  readonly site: Site;
  readonly uses: readonly Use[];
  readonly literals: readonly string[];
}

/** A class or template definition. */
export interface Rule extends Definition {
  readonly body: Term;
  /** An error was reported for it. Whatever needs it stops without another. */
  broken: boolean;
}

export interface ClassDefinition extends Rule {
  readonly supers: readonly string[];
  readonly specification: Term;
  /** Its place among all class definitions, ordered by content. */
  readonly rank: number;
}

export interface TemplateDefinition extends Rule {
  readonly parameters: readonly Term[];
}

export interface BaseDefinition extends Definition {
  readonly clause: BaseClause;
  /** The operands of the `\` operators outside all brackets. Only one of them has both a class and a body. */
  readonly variants: readonly { readonly filedUnder: Term; readonly inherits: boolean; readonly body?: Term }[];
}

function header(clause: ClassClause | BaseClause | TemplateClause, { uses, literals }: Compiler): Definition {
  return { clause, name: nameOf(clause), site: clause.site(clause.tree.name), uses, literals };
}

export function defineClass(clause: ClassClause, rank: number): ClassDefinition {
  const compiler = new Compiler(clause, [clause.tree.body]);
  const specifications = alternativesOf(clause.tree.supers).map((each) => compiler.supers(each));
  const [first, ...others] = alternativesOf(clause.tree.body);
  const body = anyOf([
    ...specifications.slice(0, -1),
    compiler.chain(first!, specifications.at(-1)),
    ...others.map((each) => compiler.term(each)),
  ]);
  const specification = anyOf(specifications);
  const supers = [...new Set(superNames(specification))];
  return { ...header(clause, compiler), body, supers, specification, rank, broken: false };
}

export function defineTemplate(clause: TemplateClause): TemplateDefinition {
  const compiler = new Compiler(clause, [...clause.tree.parameters, clause.tree.body]);
  const parameters = clause.tree.parameters.map((each) => compiler.term(each));
  const body = compiler.term(clause.tree.body);
  const name = templateKey(nameOf(clause), parameters.length);
  return { ...header(clause, compiler), name, parameters, body, broken: false };
}

export function defineBase(clause: BaseClause): BaseDefinition {
  const compiler = new Compiler(clause, [clause.tree.body]);
  const specifications = alternativesOf(clause.tree.supers).map((each) => compiler.supers(each));
  const bodies = alternativesOf(clause.tree.body).map((each) => compiler.term(each));
  const variants = [
    ...specifications.slice(0, -1).map((filedUnder) => ({ filedUnder, inherits: true })),
    ...bodies.map((body, index) => ({ filedUnder: specifications.at(-1)!, inherits: index === 0, body })),
  ];
  return { ...header(clause, compiler), clause, variants };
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

const LONGEST_FIX = 30;

/** A `\` outside all brackets cuts a definition in two, which is hardly ever meant. */
export function looseDisjunction(
  clause: ClassClause | BaseClause,
  spell: Spelling = printConstant,
): Diagnostic<Site>[] {
  const { tree } = clause;
  const isLoose = (part: Expression): boolean => part.kind === 'binary' && part.operator.type === '\\';
  const loose = [tree.body, tree.supers].find(isLoose);
  if (loose?.kind !== 'binary') return [];
  const bracket = (inner: Expression): Expression => (isLoose(inner) ? { kind: 'group', inner } : inner);
  const mark = tree.kind === 'class' ? '>:' : '>>:';
  const effect =
    loose === tree.body ? 'the alternative after it inherits nothing' : 'the class before it does not get the body';
  const fix =
    leavesOf(tree.body).length > LONGEST_FIX
      ? `${loose === tree.body ? `${mark} (… \\ …)` : `(… \\ …) ${mark}`}`
      : printDefinition(clause, { ...tree, supers: bracket(tree.supers), body: bracket(tree.body) }, spell);
  const message = `\\ binds more weakly than ${mark}, so ${effect}`;
  return [warning('loose-disjunction', message, clause.site(loose.operator), { help: `use brackets: ${fix}` })];
}
