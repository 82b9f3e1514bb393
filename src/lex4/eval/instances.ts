import { error, grouped } from '../../diagnostics/diagnostic.js';
import type { Clash } from '../../features/graph/clash.js';
import { type Collection, finished } from '../../features/graph/finish.js';
import { Constant, type Node } from '../../features/graph/node.js';
import type { Spelling } from '../../features/value/print.js';
import type { Site } from '../../syntax/clause.js';
import { Blocked, Fault } from '../../syntax/fault.js';
import type { Builtin, Outcome } from '../rules/builtins.js';
import { type BaseDefinition, type ClassDefinition, conjunctions, defineBase } from '../rules/definitions.js';
import type { Descendants } from '../rules/descendants.js';
import { MAX_CONJUNCTIONS } from '../rules/rules.js';
import type { Term } from '../rules/term.js';
import type { BaseClause } from '../syntax/tree.js';
import type { PrivateValues } from './class-values.js';
import type { Context, Evaluator } from './evaluator.js';

/** References that lead to further references. */
export const MAX_REFERENCE_DEPTH = 200;

/** Where the texts of constants are looked at. Nothing else in an evaluation depends on more than their equality. */
export interface TextOperations {
  readonly spell: Spelling;
  apply(builtin: Builtin, args: readonly string[]): Outcome;
  pin(text: string): void;
  /** The definitions of a base, in the order of `compareClauses`. */
  load(name: string): readonly BaseClause[];
  /** The end of a message about a base that does not exist. */
  suggestBase(name: string): string;
}

/** One way in which a base belongs to a class. */
export interface Root {
  readonly definition: BaseDefinition;
  readonly variant: BaseDefinition['variants'][number];
  readonly className: string;
  /** Why it has no instance. */
  clash?: Clash;
}

/** The bases that one evaluation has looked at. It is the context of an expression that belongs to no base. */
export class Bases implements Context {
  readonly classValues: PrivateValues = new Map();
  readonly loaded = new Map<string, Base>();
  readonly spell: Spelling;
  /** The references that are being followed. */
  readonly references: { base: string; target: string; site: Site }[] = [];

  constructor(
    readonly evaluator: Evaluator,
    private readonly oracle: TextOperations,
  ) {
    this.spell = oracle.spell;
  }

  apply(builtin: Builtin, args: readonly string[]): Outcome {
    return this.oracle.apply(builtin, args);
  }

  pin(text: string): void {
    this.oracle.pin(text);
  }

  base(name: string): Base {
    let base = this.loaded.get(name);
    if (!base) {
      base = new Base(name, this.oracle.load(name).map(defineBase), this);
      this.loaded.set(name, base);
      base.classify();
    }
    return base;
  }

  refer(name: string | undefined, target: string, site: Site): Node | null {
    if (name === undefined)
      throw new Fault(error('no-base', `@ ${target} needs a base; write @@ BASE @ ${target}`, site));
    if (this.references.length >= MAX_REFERENCE_DEPTH) {
      throw new Fault(error('limit', `references are nested deeper than the limit of ${MAX_REFERENCE_DEPTH}`, site));
    }
    const { workspace } = this.evaluator;
    const base = this.base(name);
    this.references.push({ base: name, target, site });
    const instances = base.instancesIn(target);
    this.references.pop();
    if (instances) return workspace.copy(instances);
    if (base.descendants.isBlocked(target)) throw new Blocked();
    const explain = (show: (node: Node) => string): string => {
      const shown = show(new Constant('atom', name, site));
      if (base.definitions.length > 0) return `base ${shown} has no instance in class '${target}'`;
      return `there is no base ${shown}${this.oracle.suggestBase(name)}`;
    };
    return workspace.fail({ site, explain }) || null;
  }
}

/** The instances of one base, realised class by class as they are asked for. */
export class Base implements Context {
  readonly classValues: PrivateValues = new Map();
  readonly spell: Spelling;
  readonly roots: Root[] = [];
  descendants: Descendants;
  private readonly instances = new Map<string, Node | null | 'in progress'>();

  constructor(
    readonly name: string,
    readonly definitions: readonly BaseDefinition[],
    private readonly bases: Bases,
  ) {
    this.spell = bases.spell;
    this.descendants = bases.evaluator.rules.descendantsOf([]);
  }

  apply(builtin: Builtin, args: readonly string[]): Outcome {
    return this.bases.apply(builtin, args);
  }

  pin(text: string): void {
    this.bases.pin(text);
  }

  refer(name: string | undefined, target: string, site: Site): Node | null {
    return this.bases.refer(name ?? this.name, target, site);
  }

  /** Finds the classes that the base belongs to, and those below them. */
  classify(): void {
    const { rules } = this.bases.evaluator;
    for (const definition of this.definitions) {
      for (const use of definition.uses) {
        const fault = rules.faultIn(use);
        if (fault) throw new Fault(fault);
      }
      for (const variant of definition.variants) {
        for (const className of this.classesFor(variant)) this.roots.push({ definition, variant, className });
      }
    }
    this.descendants = rules.descendantsOf(this.roots.map((root) => root.className));
  }

  /** Runs `visit` on the names of all classes at or below the base's own. */
  survey<T>(visit: (classes: readonly string[]) => T): T {
    return this.descendants.survey(visit, (name) => this.instances.get(name) !== null);
  }

  private classesFor({ filedUnder }: Root['variant']): Set<string> {
    const { rules } = this.bases.evaluator;
    const ways = conjunctions(filedUnder, MAX_CONJUNCTIONS);
    if (!ways) {
      const message = `these superclasses combine in more than the limit of ${grouped(MAX_CONJUNCTIONS)} ways`;
      throw new Fault(error('limit', message, filedUnder.site));
    }
    const classes = ways.flatMap((parents) => {
      if (parents.length === 1) return parents;

      const common = rules.commonSubclasses(parents);
      if (common.length > 0) return common;
      const help = `define one: class NAME :< ${parents.join(' & ')} >: top.`;
      const message = `the classes ${parents.map((name) => `'${name}'`).join(' and ')} have no direct common subclass`;
      throw new Fault(error('no-common-subclass', message, filedUnder.site, { help }));
    });
    return new Set(classes);
  }

  /** The instances in a class, packed and not to be changed; null if there are none. */
  instancesIn(className: string): Node | null {
    const definitions = this.descendants.definitionsOf(className);
    const known = this.instances.get(className);
    if (known === 'in progress') throw this.loop(className);
    if (known !== undefined) return known;

    if (!definitions) return null;
    const { evaluator } = this.bases;
    this.instances.set(className, 'in progress');
    const results = [
      ...this.roots.flatMap((root) => (root.className === className ? this.baseInstances(root) : [])),
      ...definitions.flatMap((definition) => this.derivedInstances(definition)),
    ];
    const packed = evaluator.workspace.pack(evaluator.workspace.identity.distinct(results));
    this.instances.set(className, packed);
    return packed;
  }

  /** The unification of a base's body with its class. */
  fromRoot({ variant: { inherits, body, filedUnder }, className }: Root): Collection {
    const { evaluator } = this.bases;
    return this.collect(() => {
      const inherited = evaluator.instantiate(inherits ? className : 'top', filedUnder.site);
      if (!inherited || !body) return inherited;
      const own = evaluator.evaluate(body, { variables: [], base: {} });
      return own && evaluator.unifier.unify(inherited, own) ? inherited : null;
    });
  }

  /** The results of a class's body, with this base's instances in place of its superclasses. */
  derive(body: Term): Collection {
    const { evaluator } = this.bases;
    const { workspace } = evaluator;
    const inherit = (parent: string, site: Site): Node | null => {
      const instances = this.instancesIn(parent);
      // One by one: were they packed, each later branching would work through all of them again.
      if (instances) return workspace.backtracker.pick(workspace.unpack(instances));
      return workspace.fail({ site, explain: () => `there is no instance in class '${parent}'` }) || null;
    };
    return this.collect(() => evaluator.evaluate(body, { variables: [], inherited: [], inherit }));
  }

  private collect(build: () => Node | null): Collection {
    const { evaluator } = this.bases;
    return evaluator.within(this, () => evaluator.workspace.collect(build));
  }

  private baseInstances(root: Root): readonly Node[] {
    const collection = this.fromRoot(root);
    if (collection.results.length === 0) root.clash = this.bases.evaluator.workspace.clash;
    return finished(collection);
  }

  private derivedInstances(definition: ClassDefinition): readonly Node[] {
    if (definition.broken || !definition.supers.some((parent) => this.instancesIn(parent))) return [];
    return finished(this.derive(definition.terms.body));
  }

  private loop(className: string): Fault {
    const { references } = this.bases;
    const step = (base: string, target: string): string => `${this.spell({ sort: 'atom', text: base })} @ ${target}`;
    const related = references.slice(-6, -1).map(({ base, target, site }) => ({
      message: `on the way, this refers to ${step(base, target)}`,
      at: site,
    }));
    const message = `the references form a loop: ${step(this.name, className)} is needed to realise itself`;
    return new Fault(error('reference-loop', message, references.at(-1)!.site, { related }));
  }
}
