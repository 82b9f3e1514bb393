import { remember } from '../support/collections.js';
import { fingerprint } from '../support/fingerprint.js';
import { type Type, typeId } from '../types/hierarchy.js';
import { type Entity, fingerprintOf } from './definition.js';
import type { Expander } from './expander.js';

/** For each type or instance that was sound: a hash of all that its expansion relied on, and its questions. */
export type StoredChecks = readonly (readonly [key: string, hash: number, questions: readonly string[]])[];

const FAILED = 0;

/**
 * Hashes of what a grammar says to the questions of an expansion: `type T` for a constraint, `meet A B`, `feature F` for
 * the type that introduces it, and `all`, on which a failure depends. A type whose earlier check still holds is not
 * expanded again.
 */
export class ExpansionCache {
  readonly checks: StoredChecks[number][] = [];
  private readonly known = new Map<string, number>();
  private readonly earlier: Map<string, StoredChecks[number]>;

  constructor(
    private readonly expander: Expander,
    earlier: StoredChecks = [],
  ) {
    this.earlier = new Map(earlier.map((check) => [check[0], check]));
  }

  answer(question: string): number {
    return remember(this.known, question, () => {
      const { hierarchy, signature, settings, fingerprint: all } = this.expander.grammar;
      const [topic, first = '', second = ''] = question.split('\n');
      if (topic === 'all') return all;
      if (topic === 'settings') return fingerprint([settings]);
      if (topic === 'feature')
        return signature.disputed.has(first) ? FAILED : fingerprint([signature.introducer(first)?.name ?? '']);
      const a = hierarchy.byId(first);
      const b = hierarchy.byId(second);
      if (topic === 'type') return a ? this.ofType(a) : FAILED;
      const both = a && b && hierarchy.meet(a, b);
      return both ? fingerprint([typeId(both)]) : FAILED;
    });
  }

  /** Whether a type is sound. If not, it has been expanded, and the expander knows why. */
  isSound(type: Type): boolean {
    return this.answer(`type\n${typeId(type)}`) !== FAILED;
  }

  /** The hash of an entity. `expand` gives its questions, or nothing if it fails; it is not called if that is known. */
  verify(key: string, entity: Entity, expand: () => readonly string[] | undefined): number {
    const hashOf = (questions: readonly string[]): number =>
      fingerprint(
        ['settings', ...questions].map((each) => this.answer(each).toString(36)),
        entity.length > 0 ? fingerprintOf(entity) : fingerprint([key]),
      );
    const old = this.earlier.get(key);
    // Old questions may now lead in a circle, which then finds no earlier check.
    this.earlier.delete(key);
    const questions = old && hashOf(old[2]) === old[1] ? old[2] : expand();
    if (!questions) return FAILED;
    const hash = questions === old?.[2] ? old[1] : hashOf(questions);
    this.checks.push([key, hash, questions]);
    return hash;
  }

  private ofType(type: Type): number {
    const { expander } = this;
    const { types, broken } = expander.grammar;
    if (broken.has(type.name)) return FAILED;
    return this.verify(typeId(type), types.get(type.name) ?? [], () => {
      const { result, questions } = expander.expand(type);
      return result && questions;
    });
  }
}

/** What has changed if the answers to these questions have, in a few words. */
export function describeChange(questions: readonly string[]): string {
  const [topic, name] = (questions.find((each) => each.startsWith('type')) ?? questions[0]!).split('\n');
  if (topic === 'type') return `type '${name!.replaceAll('\0', '&')}' or one that it needs`;
  return topic === 'settings' ? 'the configuration' : 'a type';
}
