import { remember } from '../../support/collections.js';
import { fingerprint } from '../../support/fingerprint.js';
import { type Type, typeId } from '../../types/hierarchy.js';
import type { Restriction, TypeSystem } from '../../types/signature.js';
import type { Rule } from './definitions.js';
import type { Rules } from './rules.js';
import { templateName } from './term.js';

function withTypes(rules: Rules, ids: readonly string[], answer: (...types: Type[]) => unknown): unknown {
  const types = ids.map((id) => rules.types.signature.hierarchy.byId(id));
  return types.every((type) => type !== undefined) ? answer(...types) : 'gone';
}

const versions = (rules: readonly Rule[] = []): unknown => rules.map((rule) => [rule.clause.fingerprint, rule.broken]);

/**
 * Everything that realisation can ask about the rules. A base is rebuilt when the answer to one of its questions
 * changes, so an answer has to say all that was looked at, also where nothing was found.
 */
const QUESTIONS = {
  meaning: (rules, name) => rules.meaningOf(name),
  isClass: (rules, name) => rules.isClass(name),
  class: (rules, name) => [versions(rules.classes.get(name)), rules.unreadable.class.has(name)],
  template: (rules, key) => [
    versions(rules.templates.get(key)),
    rules.recursive.template.has(key),
    rules.unreadable.template.has(templateName(key)),
  ],
  below: (rules, parent) => versions(rules.definitionsBelow(parent)),
  route: (rules, root, target) => versions(rules.route(root, target)),
  common: (rules, ...parents) => rules.commonSubclasses(parents),
  /** For suggestions. */
  names: (rules) => [...rules.classes.keys(), ...rules.templates.keys()],
  meet: (rules, ...ids) => withTypes(rules, ids, (a, b) => rules.types.signature.meet(a, b)?.parts),
  leaf: (rules, id) => withTypes(rules, [id], (type) => rules.types.signature.isLeaf(type)),
  complement: (rules, ...ids) =>
    withTypes(rules, ids, (context, ...types) => rules.types.signature.complement(types, context).map(typeId)),
  introducer: (rules, feature) => rules.types.signature.introducer(feature)?.name,
  restriction: (rules, id, feature) =>
    withTypes(rules, [id], (type) => {
      const found = rules.types.signature.restriction(type, feature);
      return found && [typeId(found.type), found.site.clause.fingerprint, found.site.token];
    }),
  features: (rules, id) => withTypes(rules, [id], (type) => rules.types.signature.featuresOf(type)),
} satisfies Record<string, (rules: Rules, ...args: string[]) => unknown>;

export type Topic = keyof typeof QUESTIONS;

/** Hashes of what the rules say to the questions that `Reads` has noted. */
export class Answers {
  private readonly known = new Map<string, number>();

  constructor(private readonly rules: Rules) {}

  to(question: string): number {
    return remember(this.known, question, () => {
      const [topic, ...args] = question.split('\n') as [Topic, ...string[]];
      const ask: (rules: Rules, ...args: string[]) => unknown = QUESTIONS[topic];
      return fingerprint([JSON.stringify([ask(this.rules, ...args)])]);
    });
  }
}

/** What has changed if the answers to these questions have, in a few words. */
export function describeChange(questions: readonly string[]): string {
  const direct = questions.find((question) => /^(?:class|template|meaning)\n/.test(question));
  const [topic, first = '', second] = (direct ?? questions[0]!).split('\n') as [Topic, ...string[]];
  if (topic === 'class' || topic === 'isClass') return `class '${first}'`;
  if (topic === 'meaning') return `the meaning of '${first}'`;
  if (topic === 'template') return `template '${templateName(first)}'`;
  if (topic === 'below' || topic === 'common') return `a subclass of '${first}'`;
  if (topic === 'route') return `class '${second}' or one above it`;
  return topic === 'names' ? 'the set of classes and templates' : 'the signature';
}

/** The name that a question asks the meaning of, if it is such a question. */
export function askedName(question: string): string | undefined {
  return question.startsWith('meaning\n') ? question.slice('meaning\n'.length) : undefined;
}

/** A question by its words, so that asking it again builds no text. */
interface Wording {
  readonly question: string;
  longer?: Map<string, Wording>;
}

/** The questions that an evaluation has asked. */
export class DependencyTracker {
  questions = new Set<string>();
  private readonly wordings: Wording = { question: '' };

  note(topic: Topic, ...args: readonly string[]): void {
    let wording = extend(this.wordings, topic);
    for (const word of args) wording = extend(wording, word);
    this.questions.add(wording.question);
  }
}

function extend(wording: Wording, word: string): Wording {
  let longer = wording.longer?.get(word);
  if (!longer) {
    longer = { question: wording.question ? `${wording.question}\n${word}` : word };
    (wording.longer ??= new Map()).set(word, longer);
  }
  return longer;
}

/** A type system that notes what it is asked. */
export class WatchedTypes implements TypeSystem {
  readonly top: Type;

  constructor(
    private readonly types: TypeSystem,
    private readonly reads: DependencyTracker,
  ) {
    this.top = types.top;
  }

  meet(a: Type, b: Type): Type | null {
    if (a !== b) this.reads.note('meet', typeId(a), typeId(b));
    return this.types.meet(a, b);
  }

  isLeaf(type: Type): boolean {
    this.reads.note('leaf', typeId(type));
    return this.types.isLeaf(type);
  }

  complement(types: readonly Type[], context: Type): readonly Type[] {
    this.reads.note('complement', typeId(context), ...types.map(typeId));
    return this.types.complement(types, context);
  }

  introducer(feature: string): Type | undefined {
    this.reads.note('introducer', feature);
    return this.types.introducer(feature);
  }

  restriction(type: Type, feature: string): Restriction | undefined {
    this.reads.note('restriction', typeId(type), feature);
    return this.types.restriction(type, feature);
  }

  featuresOf(type: Type): readonly string[] {
    this.reads.note('features', typeId(type));
    return this.types.featuresOf(type);
  }
}
