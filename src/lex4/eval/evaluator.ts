import { error } from '../../diagnostics/diagnostic.js';
import { sketch } from '../../features/graph/clash.js';
import { Constant, type Deferred, NONE, type Node, Open, Structure, deref } from '../../features/graph/node.js';
import { Unifier } from '../../features/graph/unifier.js';
import { Workspace } from '../../features/graph/workspace.js';
import { addLink } from '../../features/order/links.js';
import { describesSet } from '../../features/order/precedence-graph.js';
import type { Spelling } from '../../features/value/print.js';
import type { Site } from '../../syntax/clause.js';
import { Blocked, Fault } from '../../syntax/fault.js';
import { BUILTINS, type Builtin, COPY, LINK_BUILTINS, type Outcome } from '../rules/builtins.js';
import type { Rule, TemplateDefinition } from '../rules/definitions.js';
import type { Meaning, Rules } from '../rules/rules.js';
import { TOP, type Term, templateName } from '../rules/term.js';
import { TrackedRules } from '../rules/tracked-rules.js';
import { ClassValues, type PrivateValues } from './class-values.js';
import type { Frame } from './frame.js';
import { evaluateGuard } from './guards.js';
import { copyNow, evaluateChain } from './operators.js';
import { callWhenBound } from './waiting-call.js';

export const DEFAULT_MAX_DEPTH = 100;

/** All that an evaluation takes from outside the rules. */
export interface Context {
  readonly classValues: PrivateValues;
  readonly spell: Spelling;
  apply(builtin: Builtin, args: readonly string[]): Outcome;
  /** Announces that a constant's text is compared with attribute names. */
  pin(text: string): void;
  /** A copy of the instances of a base in a class; without `base`, of the base that is being realised. */
  refer(base: string | undefined, target: string, site: Site): Node | null;
}

/** Evaluates terms from left to right. A result is one of the term's alternatives, or null for a failure. */
export class Evaluator {
  readonly rules: TrackedRules;
  readonly workspace: Workspace;
  readonly unifier: Unifier;
  private readonly classValues: ClassValues;
  private current: Context | undefined;
  /** Steps of recursive classes and templates that are under way. */
  private depth = 0;

  constructor(
    rules: Rules,
    private readonly maxDepth = DEFAULT_MAX_DEPTH,
    maxSteps?: number,
  ) {
    this.workspace = new Workspace(maxSteps);
    this.rules = new TrackedRules(rules);
    this.classValues = new ClassValues(this.workspace, this.rules.tracker);
    this.unifier = new Unifier(this.workspace, this.rules, (deferred, merge) => this.unfold(deferred, merge));
  }

  get context(): Context {
    return this.current!;
  }

  /** Runs one evaluation with fresh reads and a fresh budget. `site` is blamed if it grows too large. */
  run<T>(site: Site, evaluation: () => T): T {
    this.rules.tracker.queries = new Set();
    this.workspace.begin(site);
    try {
      return evaluation();
    } catch (thrown) {
      // Each kind of nesting has a limit of its own, but several at once can still exhaust the stack.
      if (!(thrown instanceof Error) || !thrown.message.includes('call stack')) throw thrown;
      throw new Fault(error('limit', 'the evaluation of this is nested too deeply', site));
    }
  }

  within<T>(context: Context, evaluation: () => T): T {
    const outer = this.current;
    this.current = context;
    try {
      return evaluation();
    } finally {
      this.current = outer;
    }
  }

  evaluate(term: Term, frame: Frame): Node | null {
    const { workspace } = this;
    workspace.budget.spend();
    switch (term.kind) {
      case 'top':
        return new Open(term.site);
      case 'constant':
        return this.resolve(term.constant);
      case 'not':
        return this.negate(term.constant, term.site);
      case 'variable':
        return (frame.variables[term.slot] ??= Object.assign(new Open(term.site), { shared: true }));
      case 'pair': {
        const value = this.evaluate(term.value, frame);
        return value ? this.unifier.pair(term.feature, value, term.site) : workspace.failedAt(term.feature) || null;
      }
      case 'chain':
        return evaluateChain(this, term, frame);
      case 'or':
        return this.evaluate(workspace.backtracker.pick(term.alternatives), frame);
      case 'super': {
        const value = frame.inherit ? frame.inherit(term.name, term.site) : this.classValue(term.name, term.site);
        return value && workspace.copy(value, frame.inherited);
      }
      case 'call':
        return this.call(term, frame);
      case 'guard':
        return evaluateGuard(this, term, frame);
      case 'reference':
        return this.refer(term, frame);
      case 'local': {
        const { variables } = frame;
        const isConstant = (node: Node | undefined): boolean => node !== undefined && deref(node).kind === 'constant';
        if (!term.outer.every((slot) => isConstant(variables[slot]))) return this.evaluate(term.body, frame);
        return workspace.gather(() => this.evaluate(term.body, { ...frame, variables: [...variables] }));
      }
    }
  }

  /** The results of a class, packed. They must not be changed. */
  classValue(name: string, site: Site): Node | null {
    if (name === TOP) return new Open(site);
    const { definitions, isUnreadable } = this.rules.classNamed(name);
    const { depth } = this;
    this.depth = 0;
    try {
      return this.classValues.get(name, definitions[0]?.site ?? site, this.context.classValues, () => {
        const { body } = this.pickRule(definitions, isUnreadable).terms;
        return this.evaluate(body, { variables: [], inherited: [] });
      });
    } finally {
      this.depth = depth;
    }
  }

  /** A fresh copy of a class's results. */
  instantiate(name: string, site: Site): Node | null {
    const value = this.classValue(name, site);
    return value && this.workspace.copy(value);
  }

  templatesFor(key: string): readonly TemplateDefinition[] {
    return this.rules.template(key).definitions;
  }

  private pickRule<R extends Rule>(rules: readonly R[], unreadable: boolean): R {
    const rule = unreadable ? undefined : this.workspace.backtracker.pick(rules);
    if (!rule || rule.broken) throw new Blocked();
    return rule;
  }

  private meaningOf({ sort, text }: Constant): Meaning {
    return sort === 'atom' ? this.rules.meaningOf(text) : 'atom';
  }

  private resolve(constant: Constant): Node | null {
    const { text, site } = constant;
    const meaning = this.meaningOf(constant);
    switch (meaning) {
      case 'atom':
        return constant;

      case 'class':
        return this.instantiate(text, site);
      case 'recursive class':
        return new Open(site, NONE, NONE, [{ name: text, site }]);
      default:
        return new Structure(site, meaning);
    }
  }

  /** The negation of a class of constants excludes each of them. */
  private negate(constant: Constant, site: Site): Node | null {
    const value = this.resolve(constant);
    const members = this.workspace.unpack(value);
    const constants = members.filter((each) => each.kind === 'constant');
    const types = members.flatMap((each) =>
      each.kind === 'structure' && each.features.length === 0 ? each.type! : [],
    );
    const isTop = constant.sort === 'atom' && constant.text === TOP;
    if (!isTop && constants.length + types.length === members.length) return new Open(site, constants, types);
    throw new Fault(
      error('negation', `~ needs constants or types, but the class '${constant.text}' has other values`, site),
    );
  }

  private deeper<T>(what: string, site: Site, step: () => T): T {
    if (this.depth >= this.maxDepth) {
      const message = `the recursion of ${what} goes past the depth bound of ${this.maxDepth}`;
      const help = 'look for a loop; if the value really is this deep, raise --max-depth';
      throw new Fault(error('recursion', message, site, { help }));
    }
    this.depth++;
    try {
      return step();
    } finally {
      this.depth--;
    }
  }

  private unfold({ name, site }: Deferred, merge: (step: Node) => boolean): boolean {
    return this.deeper(`class '${name}'`, site, () => {
      const step = this.instantiate(name, site);
      return step !== null && merge(step);
    });
  }

  private call({ template, args, site }: Extract<Term, { kind: 'call' }>, frame: Frame): Node | null {
    const values: Node[] = [];
    for (const arg of args) {
      const value = this.evaluate(arg, frame);
      if (!value) return null;
      values.push(value);
    }
    if (template === COPY) return copyNow(this.unifier, values[0]!);
    const builtin = BUILTINS.get(template);
    if (builtin) {
      const run = (bound: readonly Node[]): Node | null => this.apply(builtin, bound, site);
      return callWhenBound(this.unifier, { name: `# ${builtin.name}`, site, run }, values);
    }

    const link = LINK_BUILTINS.get(template);
    if (link) {
      const value = new Open(site);
      return addLink(this.unifier, link, describesSet(link) ? [value, ...values] : values, site) ? value : null;
    }

    const name = templateName(template);
    const { definitions, isUnreadable, isRecursive } = this.rules.template(template);
    const { parameters, body } = this.pickRule(definitions, isUnreadable).terms;
    const inner: Frame = {
      variables: [],
      base: frame.base && { call: frame.base.call ?? site },
      isImplied: frame.isImplied,
    };
    const expand = (): Node | null => {
      for (const [index, parameter] of parameters.entries()) {
        const value = this.evaluate(parameter, inner);
        if (!value || !this.unifier.unify(value, values[index]!)) return null;
      }
      return this.evaluate(body, inner);
    };
    return isRecursive ? this.deeper(`template '${name}'`, site, expand) : expand();
  }

  private apply(builtin: Builtin, args: readonly Node[], site: Site): Node | null {
    const { name, parameters, result } = builtin;
    const texts = args.map((arg, index) =>
      this.textOf(arg, parameters[index]!, `argument ${index + 1} of # ${name}`, site),
    );
    this.classValues.noteContextUse();
    const outcome = this.context.apply(builtin, texts);
    if (outcome === null) {
      const explain = (show: (node: Node) => string): string => `# ${name}(${args.map(show).join(', ')}) has no result`;
      return this.workspace.fail({ site, explain }) || null;
    }
    if (typeof outcome !== 'string') throw new Fault(error('builtin', `# ${name}: ${outcome.error}`, site));
    const constant = new Constant(result, outcome, site);
    const meaning = this.meaningOf(constant);
    return typeof meaning === 'string' ? constant : new Structure(site, meaning);
  }

  private textOf(arg: Node, wanted: 'text' | 'integer', role: string, site: Site): string {
    if (arg.kind === 'constant' && (wanted === 'text' || arg.sort === 'integer')) return arg.text;
    this.classValues.noteContextUse();
    const shown = sketch(arg, this.context.spell);
    const message = `${role} must be ${wanted === 'text' ? 'an atom or a string' : 'an integer'}, not ${shown}`;
    throw new Fault(
      error('argument', message, site, { related: [{ message: `${shown} comes from here`, at: arg.site }] }),
    );
  }

  private refer({ base, target, site }: Extract<Term, { kind: 'reference' }>, frame: Frame): Node | null {
    const run = ([name]: readonly Node[]): Node | null => {
      this.classValues.noteContextUse();
      return this.context.refer(name && this.textOf(name, 'text', 'the base after @@', site), target, site);
    };
    const name = base && this.evaluate(base, frame);
    return callWhenBound(this.unifier, { name: `@@ … @ ${target}`, site, run }, name ? [name] : []);
  }
}
