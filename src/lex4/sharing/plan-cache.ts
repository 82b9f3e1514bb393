import type { Suggest } from '../../features/graph/clash.js';
import { type Spelling, printConstant } from '../../features/value/print.js';
import { remember } from '../../support/collections.js';
import type { Shape } from '../../syntax/clause.js';
import type { TextOperations } from '../eval/instances.js';
import type { Builtin, Outcome } from '../rules/builtins.js';
import { type BaseClause, type Literal, leavesOf, literalText } from '../syntax/tree.js';
import { type Operand, messageHole, textOf } from './plan.js';
import { Branch, type Observation, type TextOperation, type Trace, branchesOf, plainStep } from './trace.js';

/** The definitions of a base, in the order of `compareClauses`; none if there is no such base. */
export type BaseLookup = (name: string) => readonly BaseClause[];

const FEW_REGISTERS = 16;

/**
 * Lets one realisation serve many bases.
 *
 * The evaluator only tests constants for equality; anything else it does with their texts goes through an oracle.
 * The tape is that oracle. It keeps each text that the rules do not know in a register, and observes of it only which
 * earlier register it equals, and whether built-ins succeed on it. Two bases that give the same observations get the
 * same plan, so for the second it is enough to repeat the steps of the first.
 */
export class PlanCache<Result> implements TextOperations {
  registers: string[] = [];
  /** Only for a base with many registers; a few are quicker to search. */
  private indexes: Map<string, number> | undefined;
  private readonly root = new Branch<Result>();
  private at = this.root;
  /** What is done and observed, while that is asked for. */
  private log: Trace[number][] | undefined;
  private own: readonly BaseClause[] = [];
  /** The results of the steps recorded for this base. Backtracking asks for the same ones again and again. */
  private readonly recorded = new Map<string, Outcome>();
  /** For each word of a shape, the constant that it is, if it is one. */
  private readonly layouts = new Map<Shape<unknown>, (Literal | undefined)[]>();

  constructor(
    private readonly vocabulary: ReadonlySet<string>,
    private readonly lookup: BaseLookup,
  ) {}

  /** The result for a base, if one with the same observations has been recorded. Fills the registers. */
  replay(name: string, definitions: readonly BaseClause[]): Result | undefined {
    this.run(name, definitions, this.root);
    return this.at.result;
  }

  /** Whether a base gives the observations of a trace, which may be that of an earlier run. Fills the registers. */
  follows(name: string, definitions: readonly BaseClause[], trace: Trace): boolean {
    const [root, end] = branchesOf<Result>(trace);
    this.run(name, definitions, root);
    return this.at === end;
  }

  /** What is observed of a base before any step. */
  opening(name: string, definitions: readonly BaseClause[]): Trace {
    const log = (this.log = []);
    this.rewind(name, definitions, this.root);
    this.log = undefined;
    return log;
  }

  /** Notes the steps that `realise` takes through this oracle, and the result that they lead to. */
  record(name: string, definitions: readonly BaseClause[], realise: (trace: Trace) => Result): Result {
    this.log = [];
    try {
      this.rewind(name, definitions, this.root);
      this.recorded.clear();
      const result = realise(this.log);
      return (this.at.result = result);
    } finally {
      this.log = undefined;
    }
  }

  operand(text: string): Operand {
    return this.vocabulary.has(text) ? text : (this.registerOf(text) ?? text);
  }

  readonly spell: Spelling = (constant) => {
    const operand = this.operand(constant.text);
    return typeof operand === 'number' ? messageHole(constant.sort, operand) : printConstant(constant);
  };

  readonly suggest: Suggest = (atom, atoms) =>
    messageHole(atoms?.filter((each) => typeof this.operand(each) === 'string') ?? 'types', this.operand(atom));

  suggestBase(name: string): string {
    return messageHole('bases', this.operand(name));
  }

  apply(builtin: Builtin, [first = '', second = '']: readonly string[]): Outcome {
    const step: TextOperation = {
      kind: 'apply',
      builtin,
      first: this.operand(first),
      second: builtin.parameters.length > 1 ? this.operand(second) : '',
    };
    return remember(this.recorded, `${builtin.name}\0${first}\0${second}`, () => this.take(step));
  }

  pin(text: string): void {
    const first = this.operand(text);
    if (typeof first === 'number') remember(this.recorded, `\0${text}`, () => this.take({ kind: 'pin', first }));
  }

  load(name: string): readonly BaseClause[] {
    if (name === this.registers[0]) return this.own;
    this.take({ kind: 'load', first: this.operand(name) });
    return this.lookup(name);
  }

  private take(step: TextOperation): Outcome {
    this.at.step = step;
    this.log?.push(plainStep(step));
    return this.perform(step);
  }

  private run(name: string, definitions: readonly BaseClause[], root: Branch<Result>): void {
    this.rewind(name, definitions, root);
    while (this.at.step) this.perform(this.at.step);
  }

  private rewind(name: string, definitions: readonly BaseClause[], root: Branch<Result>): void {
    this.at = root;
    this.own = definitions;
    this.registers = [];
    this.indexes = undefined;
    this.admit(name);
    this.registers[0] = name;
    this.observeDefinitions(definitions);
  }

  private perform(step: TextOperation): Outcome {
    const text = textOf(step.first, this.registers);
    if (step.kind === 'apply') {
      const outcome = step.builtin.compute(text, textOf(step.second, this.registers));
      if (typeof outcome === 'string') this.admit(outcome);
      // No text holds a NUL.
      else this.observe(outcome && `\0${outcome.error}`);
      return outcome;
    }
    if (step.kind === 'load') this.observeDefinitions(this.lookup(text));
    else this.observe(text);
    return null;
  }

  private observe(observation: Observation): void {
    this.log?.push(observation);
    this.at = this.at.after(observation);
  }

  private admit(text: string): void {
    if (this.vocabulary.has(text)) return this.observe(text);
    let index = this.registerOf(text);
    if (index === undefined) {
      index = this.registers.push(text) - 1;
      this.indexes?.set(text, index);
    }
    this.observe(index);
  }

  private registerOf(text: string): number | undefined {
    if (this.registers.length > FEW_REGISTERS) {
      return (this.indexes ??= new Map(this.registers.map((each, index) => [each, index]))).get(text);
    }
    const index = this.registers.indexOf(text);
    return index < 0 ? undefined : index;
  }

  private observeDefinitions(definitions: readonly BaseClause[]): void {
    this.observe(definitions.length);
    for (const clause of definitions) {
      const { shape, words } = clause;
      const layout = this.layouts.get(shape) ?? this.layOut(clause);
      this.observe(shape.fingerprint);
      // The first two words are `base` and the name.
      for (let word = 2; word < words.length; word++) {
        const literal = layout[word];
        if (literal) this.admit(literalText(clause, literal));
        else this.observe(words[word]!);
      }
    }
  }

  private layOut({ shape, words, tree }: BaseClause): (Literal | undefined)[] {
    const layout = words.map((): Literal | undefined => undefined);
    for (const each of leavesOf(tree.body)) if (each.kind === 'constant') layout[each.leaf.word] = each;
    this.layouts.set(shape, layout);
    return layout;
  }
}
