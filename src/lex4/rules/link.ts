import { type Diagnostic, error } from '../../diagnostics/diagnostic.js';
import { remember } from '../../support/collections.js';
import { components, cycles, describeCycle } from '../../support/digraph.js';
import type { Site } from '../../syntax/clause.js';
import type { ClassDefinition, Rule, TemplateDefinition } from './definitions.js';
import { type NameLookup, unknownName } from './unknown-names.js';
import type { Use } from './uses.js';

/** The longest chain of classes and templates in which each uses the next. */
export const MAX_CHAIN = 300;

/** The names that a lexicon defines. */
export interface Names extends NameLookup {
  readonly classes: ReadonlyMap<string, readonly ClassDefinition[]>;
  readonly templates: ReadonlyMap<string, readonly TemplateDefinition[]>;
  readonly unreadable: Readonly<Record<'class' | 'template', ReadonlySet<string>>>;
  readonly recursive: Readonly<Record<'class' | 'template', Set<string>>>;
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
  // Strongly connected components come after all that they use. So one that uses a rule without a height uses itself.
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
