import { error } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Clause, Leaf, Site } from '../../syntax/clause.js';
import { Fault } from '../../syntax/fault.js';
import { Encoder, NO_VARIABLES, isVariable } from '../grammar/encoder.js';
import type { Dimension, XdgGrammar } from '../grammar/grammar.js';
import {
  INT,
  NODE,
  STRING,
  type XdgType,
  indexIn,
  sameType,
  setOf,
  showType,
  sizeOf,
  typeError,
} from '../grammar/types.js';
import { membersOf } from '../grammar/values.js';
import type { TermTree, TypeTree } from '../syntax/tree.js';
import { type Argument, aspectOf, fieldNamed } from './arguments.js';
import { componentOf } from './atoms.js';
import { type PwulTerm, constant, isStatic, variableTerm } from './formula.js';

/** A quantified variable during inference. The first use that demands a type sets it. */
export interface InferredVariable {
  readonly name: string;
  type: XdgType | undefined;
  /** Set if the variable is used as the name of a dimension or an attribute. Its quantifier is then written out. */
  ranges?: 'dim' | 'attr';
}

/** The quantified variables in scope. A `dim` or `attr` variable is mapped to the name that it currently stands for. */
export type Variables = ReadonlyMap<string, InferredVariable | string>;

/** A principle with the dimensions and arguments of one use. */
export interface PrincipleContext {
  readonly clause: Clause;
  readonly grammar: XdgGrammar;
  readonly dimensions: ReadonlyMap<string, Dimension>;
  readonly args: ReadonlyMap<string, Argument>;
  resolve(tree: TypeTree): XdgType;
}

/** Thrown for an expression whose type is not known yet. A later round of inference may find it. */
export class TypeUndetermined extends Error {}

/**
 * Translates PWUL expressions, such as `V.D.entry.agrs`, to typed terms. Checking is bidirectional: an expected type
 * flows down to constants and untyped variables, and otherwise the type comes up from the parts.
 */
export class ExpressionChecker {
  /** Grows each time that a variable gets its type. Inference ends when a round leaves it unchanged. */
  inferenceCount = 0;

  constructor(private readonly principle: PrincipleContext) {}

  /** The term for an expression. It has the `expected` type if one is given. */
  term(tree: TermTree, variables: Variables, expected?: XdgType): PwulTerm {
    const term = this.build(tree, variables, expected);
    if (!expected || sameType(term.type, expected)) return term;
    const subject = tree.kind === 'atom' ? this.text(tree.at) : 'this';
    throw typeError(
      `${subject} has the type ${showType(term.type)}, but ${showType(expected)} is needed here`,
      this.site(tree.at),
    );
  }

  /** Undefined while the expression's type is not known. */
  tryTerm(tree: TermTree, variables: Variables): PwulTerm | undefined {
    try {
      return this.term(tree, variables);
    } catch (thrown) {
      if (thrown instanceof TypeUndetermined) return undefined;
      throw thrown;
    }
  }

  dimension(leaf: Leaf, variables: Variables): Dimension {
    const { dimensions, grammar } = this.principle;
    const name = this.nameAt(leaf, variables, 'dim');
    const found = dimensions.get(name) ?? grammar.dimensions.find((each) => each.name === name);
    if (found) return found;
    throw new Fault(
      error('unknown-name', `unknown dimension ${name}${didYouMean(name, dimensions.keys())}`, this.site(leaf)),
    );
  }

  /**
   * The name of a dimension or attribute at this token. If it is an untyped variable, that is marked as ranging over
   * such names.
   */
  private nameAt(leaf: Leaf, variables: Variables, kind: 'dim' | 'attr'): string {
    const binding = this.bindingAt(leaf, variables);
    if (typeof binding !== 'object') return binding ?? this.text(leaf);
    if (binding.type)
      throw typeError(
        `${binding.name} has the type ${showType(binding.type)}, but ${kind} is needed here`,
        this.site(leaf),
      );
    if (!binding.ranges) this.inferenceCount++;
    binding.ranges = kind;
    throw new TypeUndetermined();
  }

  private bindingAt(leaf: Leaf, variables: Variables): InferredVariable | string | undefined {
    return leaf.type === '<name>' ? variables.get(this.text(leaf)) : undefined;
  }

  private text(leaf: Leaf): string {
    return this.principle.clause.text(leaf);
  }

  private site(leaf: Leaf): Site {
    return this.principle.clause.site(leaf);
  }

  private build(tree: TermTree, variables: Variables, expected: XdgType | undefined): PwulTerm {
    switch (tree.kind) {
      case 'atom':
        return this.atom(tree, variables, expected);
      case 'annotated':
        return this.term(tree.term, variables, this.principle.resolve(tree.type));
      case 'selection':
        return this.selection(tree, variables);
      case 'call':
        return this.call(tree, variables);
      case 'list': {
        const parts =
          expected?.kind === 'tuple' && expected.parts.length === tree.items.length ? expected.parts : undefined;
        if (expected && !parts)
          throw typeError(`this tuple does not fit the type ${showType(expected)}`, this.site(tree.at));
        const args = tree.items.map((item, index) => this.term(item, variables, parts?.[index]));
        return { kind: 'tuple', type: { kind: 'tuple', parts: args.map(({ type }) => type) }, args };
      }
      case 'set': {
        const given = expected?.kind === 'set' ? expected.element : expected?.kind === 'card' ? INT : undefined;
        const element = given ?? tree.items.map((item) => this.tryTerm(item, variables)).find(Boolean)?.type;
        if (!element && !expected) throw new TypeUndetermined();
        const args = tree.items.map((item) => this.term(item, variables, element));
        if (!element || !args.every(isStatic))
          throw typeError('a set of constants and variables cannot stand here', this.site(tree.at));
        return { kind: 'set', type: given ? expected! : setOf(element), args };
      }
      default:
        return this.literal(tree, expected);
    }
  }

  private literal(tree: TermTree, type: XdgType | undefined): PwulTerm {
    if (!type) throw new TypeUndetermined();
    const { clause, grammar } = this.principle;
    return constant(type, new Encoder(grammar.types).encode(tree, type, { clause, variables: NO_VARIABLES })[0]);
  }

  private atom(tree: TermTree, variables: Variables, expected: XdgType | undefined): PwulTerm {
    const { at } = tree;
    const name = this.text(at);
    const binding = this.bindingAt(at, variables);
    if (typeof binding === 'string') return constant(STRING, binding);
    if (binding) {
      if (!binding.type && expected && !binding.ranges) {
        binding.type = expected;
        this.inferenceCount++;
      }
      if (!binding.type) throw new TypeUndetermined();
      return variableTerm(binding as InferredVariable & { type: XdgType });
    }
    if (isVariable(tree, this.principle.clause)) {
      const { args, dimensions } = this.principle;
      if (args.has(name)) return args.get(name)!.at(undefined, undefined, this.site(at));
      if (dimensions.has(name)) return constant(STRING, dimensions.get(name)!.name);
      if (expected?.kind !== 'domain' || !expected.names.includes(name)) {
        const help = `bind it with a quantifier; as a constant it is written "${name}"`;
        throw new Fault(
          error(
            'unknown-name',
            `unknown variable ${name}${didYouMean(name, [...variables.keys(), ...args.keys()])}`,
            this.site(at),
            { help },
          ),
        );
      }
    }
    return expected === NODE && at.type === '<integer>'
      ? constant(NODE, Number(name) - 1)
      : this.literal(tree, expected);
  }

  /**
   * Translates `of.name`: a node's word, entry or attributes; a field of a record; or, for a set of pairs, the set of
   * the second members that go with a first one.
   */
  private selection({ of, at }: TermTree & { kind: 'selection' }, variables: Variables): PwulTerm {
    if (at.type === '<word>' && of.kind === 'atom')
      return { kind: 'word', type: STRING, args: [this.term(of, variables, NODE)] };
    if ((at.type === '<entry>' || at.type === '<attrs>') && of.kind === 'selection') {
      return aspectOf(this.term(of.of, variables, NODE), this.dimension(of.at, variables), this.text(at));
    }
    const whole = this.term(of, variables);
    const { type } = whole;
    const key: TermTree = { kind: 'atom', at };
    if (type.kind === 'set' && type.element.kind === 'tuple' && type.element.parts.length === 2) {
      const [first, second] = type.element.parts as [XdgType, XdgType];
      return { kind: 'index', type: setOf(second), args: [whole, this.term(key, variables, first)] };
    }
    if (type.kind === 'record' && type.key && typeof this.bindingAt(at, variables) === 'object') {
      return { kind: 'index', type: type.types[0] ?? setOf(INT), args: [whole, this.term(key, variables, type.key)] };
    }
    return fieldNamed(whole, this.nameAt(at, variables, 'attr'), this.site(at));
  }

  /** Translates an argument that is applied to nodes, or the functions `pairs` and `project`. */
  private call({ at, items }: TermTree & { items: readonly TermTree[] }, variables: Variables): PwulTerm {
    const name = this.text(at);
    const site = this.site(at);
    const { args } = this.principle;
    const names = [...args.keys(), 'pairs', 'project'];
    indexIn(names, name, 'argument or function', site);
    if (args.has(name)) {
      if (items.length > 2) throw typeError(`${name} takes a node, or a mother and a daughter`, site);
      const [mother, daughter = mother] = items.map((item) => this.term(item, variables, NODE));
      return args.get(name)!.at(mother, daughter, site);
    }
    const [first, second] = items.map((item) => this.term(item, variables));
    if (name === 'pairs') {
      const element = first?.type.kind === 'list' && items.length === 1 ? first.type.element : undefined;
      const part = element?.kind === 'set' ? element.element : element;
      if (!part || sizeOf(part) === Infinity)
        throw typeError('pairs takes a list of constants, or of sets of them', site);
      return { kind: 'pairs', type: setOf({ kind: 'tuple', parts: [part, part] }), args: [first!] };
    }
    const count = first?.type.kind === 'tuple' ? first.type.parts.length : 0;
    const positions =
      second?.kind === 'constant' && typeof second.value === 'bigint' && second.value >= 0n
        ? membersOf(second.value)
        : [0];
    if (positions.some((position) => position < 1 || position > count)) {
      throw typeError('project takes a tuple and a constant set of its positions, counted from 1', site);
    }
    const parts = positions.map((position) => componentOf(first!, position - 1));
    return { kind: 'tuple', type: { kind: 'tuple', parts: parts.map(({ type }) => type) }, args: parts };
  }
}
