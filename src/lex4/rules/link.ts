import { type Diagnostic, counted, error } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { remember } from '../../support/collections.js';
import { components, cycles, describeCycle } from '../../support/digraph.js';
import type { Site } from '../../syntax/clause.js';
import { BUILTIN_KEYS, isBuiltin } from './builtins.js';
import type { ClassDefinition, Rule, TemplateDefinition } from './definitions.js';
import { TOP, templateName } from './term.js';
import type { Use } from './uses.js';

/** Classes and templates that build on one another in a row. */
export const MAX_CHAIN = 300;

/** The names that a lexicon defines. */
export interface Names {
  readonly classes: ReadonlyMap<string, readonly ClassDefinition[]>;
  readonly templates: ReadonlyMap<string, readonly TemplateDefinition[]>;
  readonly unreadable: Readonly<Record<'class' | 'template', ReadonlySet<string>>>;
  readonly recursive: Readonly<Record<'class' | 'template', Set<string>>>;
}

/** The error for a use of a class or template that does not exist. */
export function unknownName(names: Names, { role, name, site }: Use): Diagnostic<Site> | undefined {
  if (role === 'value') return undefined;
  if (role !== 'template') {
    if (name === TOP || names.classes.has(name) || names.unreadable.class.has(name)) return undefined;
    return error('unknown-class', `unknown class '${name}'${didYouMean(name, [TOP, ...names.classes.keys()])}`, site);
  }
  const bare = templateName(name);
  if (isBuiltin(name) || names.templates.has(name) || names.unreadable.template.has(bare)) return undefined;
  const keys = [...names.templates.keys(), ...BUILTIN_KEYS];
  const arityOf = (key: string): number => Number(key.slice(bare.length + 1));
  const arities = keys.filter((key) => templateName(key) === bare).map(arityOf);
  const takes = [...arities.slice(0, -1), counted(arities.at(-1) ?? 0, 'argument')].join(' or ');
  const message =
    arities.length > 0
      ? `template '${bare}' takes ${takes}, not ${arityOf(name)}`
      : `unknown template '${bare}'${didYouMean(bare, keys.map(templateName))}`;
  return error('unknown-template', message, site);
}

/** Reports unknown names and cycles, marks the definitions at fault as broken, and finds what is recursive. */
export function link(names: Names, diagnostics: Diagnostic<Site>[]): void {
  const groups: (readonly Rule[])[] = [...names.classes.values(), ...names.templates.values()];
  for (const rule of groups.flat()) {
    const faults = rule.uses.flatMap((use) => unknownName(names, use) ?? []);
    diagnostics.push(...faults);
    rule.broken = faults.length > 0;
  }
  const nullary = new Map([...names.templates].filter(([, [first]]) => first!.clause.tree.parameters.length === 0));
  diagnostics.push(...forbidCycles(names.classes, 'super'), ...forbidCycles(nullary, 'template'));

  const resolve = ({ role, name }: Use): readonly Rule[] | undefined =>
    role === 'reference' ? undefined : (role === 'template' ? names.templates : names.classes).get(name);
  const needed = new Map<readonly Rule[], (readonly Rule[])[]>();
  const needs = (rules: readonly Rule[]): (readonly Rule[])[] =>
    remember(needed, rules, () => rules.flatMap((rule) => rule.uses.map(resolve)).filter((used) => used !== undefined));
  const heights = new Map<readonly Rule[], number>();
  for (const component of components(groups, needs)) {
    const used = component.flatMap(needs);
    const height = used.reduce((most, each) => Math.max(most, heights.get(each) ?? 0), 0) + 1;
    const isRecursive = used.some((each) => !heights.has(each));
    for (const rules of component) {
      heights.set(rules, height);
      const { name, site } = rules[0]!;
      if (isRecursive) names.recursive[names.classes.get(name) === rules ? 'class' : 'template'].add(name);
      if (height <= MAX_CHAIN) continue;
      for (const rule of rules) rule.broken = true;
      const message = `the chain of classes and templates behind this one is deeper than the limit of ${MAX_CHAIN}`;
      if (height === MAX_CHAIN + 1) diagnostics.push(error('limit', message, site));
    }
  }
}

/** Classes may not inherit from themselves, and a template without parameters has no way to end a recursion. */
function forbidCycles(rules: ReadonlyMap<string, readonly Rule[]>, role: Use['role']): Diagnostic<Site>[] {
  const usesOf = (name: string): Use[] =>
    (rules.get(name) ?? []).flatMap((rule) => rule.uses.filter((use) => use.role === role && rules.has(use.name)));
  const next = (name: string): string[] => usesOf(name).map((use) => use.name);
  return cycles(rules.keys(), next).map((members) => {
    for (const rule of members.flatMap((name) => rules.get(name)!)) rule.broken = true;
    const start = members.toSorted()[0]!;
    const { site } = usesOf(start).find((use) => members.includes(use.name))!;
    return role === 'super'
      ? error('class-cycle', `the superclasses form a cycle: ${describeCycle(start, next, ':<')}`, site)
      : error('template-loop', `these templates call each other in a loop: ${describeCycle(start, next, '->')}`, site);
  });
}
