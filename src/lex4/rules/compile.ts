import { Constant } from '../../features/graph/node.js';
import { remember } from '../../support/collections.js';
import type { Clause } from '../../syntax/clause.js';
import { printExpression } from '../syntax/print.js';
import {
  type Binary,
  type Expression,
  type Literal,
  alternativesOf,
  leavesOf,
  literalText,
  sortOf,
  unchain,
} from '../syntax/tree.js';
import { GUARDS } from './builtins.js';
import { type Guard, type Operation, type Operator, TOP, type Term, templateKey } from './term.js';

/** Turns the expressions of one clause, which is the scope of its variables, into terms. */
export class TermCompiler {
  private readonly variables = new Map<string, { slot: number; occurrences: number }>();
  /** The variable occurrences compiled so far. */
  private readonly seen: { slot: number; occurrences: number }[] = [];
  /** Within the right side of a subtraction, where atoms name attributes. */
  private subtracting = false;

  constructor(
    private readonly clause: Clause,
    expressions: readonly Expression[],
  ) {
    for (const { kind, leaf } of expressions.flatMap(leavesOf)) {
      if (kind !== 'variable' || clause.text(leaf) === '_') continue;
      remember(this.variables, clause.text(leaf), () => ({ slot: this.variables.size, occurrences: 0 })).occurrences++;
    }
  }

  term(expression: Expression): Term {
    const { clause } = this;
    switch (expression.kind) {
      case 'group':
        return this.term(expression.inner);
      case 'constant': {
        const constant = this.constant(expression);
        return isTop(constant)
          ? { kind: 'top', site: constant.site }
          : { kind: 'constant', constant, site: constant.site };
      }
      case 'not':
        return { kind: 'not', constant: this.constant(expression.operand), site: clause.site(expression.mark) };
      case 'variable': {
        const variable = this.variables.get(clause.text(expression.leaf));
        const site = clause.site(expression.leaf);
        if (!variable || variable.occurrences === 1) return { kind: 'top', site };
        this.seen.push(variable);
        return { kind: 'variable', slot: variable.slot, site };
      }
      case 'pair': {
        const value = this.local(() => this.term(expression.value));
        return { kind: 'pair', feature: clause.text(expression.feature), value, site: clause.site(expression.feature) };
      }
      case 'call':
        return this.local(() => this.call(expression));
      case 'reference': {
        const { base, target, mark } = expression;
        const name = base && (base.kind === 'variable' ? this.term(base) : this.baseName(base));
        return { kind: 'reference', base: name, target: clause.text(target), site: clause.site(mark) };
      }
      case 'binary':
        if (expression.operator.type !== '\\') return this.chain(expression);
        return this.local(() => anyOf(alternativesOf(expression).map((each) => this.term(each))));
    }
  }

  /** A superclass specification. */
  supers(expression: Expression): Term {
    if (expression.kind === 'group') return this.supers(expression.inner);
    if (expression.kind === 'constant') {
      const [name, site] = [this.clause.text(expression.leaf), this.clause.site(expression.leaf)];
      return { kind: 'super', name, site };
    }
    if ((expression as Binary).operator.type === '\\')
      return anyOf(alternativesOf(expression).map((each) => this.supers(each)));
    const { first, links } = unchain(expression, false);
    const all = [first, ...links.map((link) => link.right)].map((each) => this.supers(each));
    const [head = all[0]!, ...rest] = all.filter((term) => term.kind !== 'super' || term.name !== TOP);
    return { kind: 'chain', first: head, links: rest.map(unifiedWith), site: head.site };
  }

  /** `inherited >: expression`. As `>:` binds like `&`, a subtraction further right acts on what is inherited too. */
  chain(expression: Expression, inherited?: Term): Term {
    const { first, links } = unchain(expression, false);
    const head = this.term(first);
    const rest = links.map(({ operator, right }): Operation => {
      const operand = this.within(this.subtracting || operator.type.startsWith('-'), () => this.term(right));
      return { operator: operator.type as Operator, operand, site: this.clause.site(operator) };
    });
    const all = inherited ? [unifiedWith(head), ...rest] : rest;
    return { kind: 'chain', first: inherited ?? head, links: all, site: head.site };
  }

  private call({ name, args }: Extract<Expression, { kind: 'call' }>): Term {
    const [template, site] = [templateKey(this.clause.text(name), args.length), this.clause.site(name)];
    const terms = this.within(false, () => args.map((each) => this.term(each)));
    if (!GUARDS.includes(template)) return { kind: 'call', template, args: terms, site };
    const [subject, ...later] = terms;
    return {
      kind: 'guard',
      ...this.laterArguments(this.clause.text(name) as Guard['name'], args.slice(1)),
      subject: subject!,
      later,
      site,
    };
  }

  private laterArguments(
    name: Guard['name'],
    args: readonly Expression[],
  ): Omit<Guard, 'kind' | 'subject' | 'later' | 'site'> {
    const { clause } = this;
    const leaves = args.map(leavesOf);
    const names = leaves.map((some) =>
      some.flatMap(({ kind, leaf }) =>
        kind === 'variable' && this.variables.has(clause.text(leaf)) ? clause.text(leaf) : [],
      ),
    );
    const own = name === 'each_pair' ? names.slice(0, 2).flat() : [];
    const isOuter = (variable: string): boolean =>
      !own.includes(variable) &&
      names.flat().filter((each) => each === variable).length < this.variables.get(variable)!.occurrences;
    const texts = args.map((each) => printExpression(clause, each));
    return {
      name,
      text: texts.join(', '),
      literals: leaves.flat().flatMap((each) => (each.kind === 'constant' ? literalText(clause, each) : [])),
      outer: [...new Set(names.flat().filter(isOuter))]
        .sort()
        .map((variable) => ({ name: variable, slot: this.variables.get(variable)!.slot })),
      binds: names[0]!.some((variable) => !isOuter(variable) && names[1]!.includes(variable)),
      mayRelate: name === 'each_pair' || names[0]!.length > 0 || texts[0]!.includes('#'),
    };
  }

  private constant(literal: Literal): Constant {
    return new Constant(sortOf(literal), literalText(this.clause, literal), this.clause.site(literal.leaf));
  }

  /** As a string, so that it is taken for no class of the same name. */
  private baseName(literal: Literal): Term {
    const { text, site } = this.constant(literal);
    return { kind: 'constant', constant: new Constant('string', text, site), site };
  }

  private within<T>(subtracting: boolean, compile: () => T): T {
    const before = this.subtracting;
    this.subtracting = subtracting;
    const result = compile();
    this.subtracting = before;
    return result;
  }

  private local(compile: () => Term): Term {
    const start = this.seen.length;
    const body = compile();
    if (this.subtracting || !['or', 'call', 'chain', 'guard'].includes(body.kind)) return body;
    const inside = new Map<{ slot: number; occurrences: number }, number>();
    for (const variable of this.seen.slice(start)) inside.set(variable, (inside.get(variable) ?? 0) + 1);
    const outer = [...inside].filter(([{ occurrences }, count]) => count < occurrences).map(([{ slot }]) => slot);
    return { kind: 'local', body, outer, site: body.site };
  }
}

function isTop({ sort, text }: Constant): boolean {
  return sort === 'atom' && text === TOP;
}

function unifiedWith(operand: Term): Operation {
  return { operator: '&', operand, site: operand.site };
}

export function anyOf(alternatives: readonly Term[]): Term {
  return alternatives.length === 1 ? alternatives[0]! : { kind: 'or', alternatives, site: alternatives[0]!.site };
}
