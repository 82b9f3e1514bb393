import { fingerprint } from '../support/fingerprint.js';
import type { Site } from '../syntax/clause.js';
import type { DefinitionClause } from './syntax/tree.js';

/** The statuses that lexc gives a meaning. Any other is that of further instances, such as rules. */
export const TYPE = ':type';
export const LEX_ENTRY = 'lex-entry';

/** What the hierarchy needs of a definition: its supertypes, and the features at its top level. */
export type StoredHead = readonly [parents: readonly string[], features: readonly string[]];

export function headOf(clause: DefinitionClause): StoredHead {
  const { terms } = clause.tree;
  const features = terms.flatMap((term) =>
    term.kind === 'matrix' ? term.pairs.map(({ path }) => clause.text(path[0]!).toUpperCase()) : [],
  );
  return [terms.flatMap(({ kind, leaf }) => (kind === 'type' ? clause.text(leaf) : [])), features];
}

/** One definition or addendum. It is parsed only if more than this is needed. */
export class TdlDefinition {
  private parsed: DefinitionClause | undefined;

  constructor(
    readonly name: string,
    readonly status: string,
    readonly isAddendum: boolean,
    readonly fingerprint: number,
    private readonly parse: (index: number) => DefinitionClause,
    private readonly index: number,
    private knownHead?: StoredHead,
  ) {}

  get clause(): DefinitionClause {
    return (this.parsed ??= this.parse(this.index));
  }

  get head(): StoredHead {
    return (this.knownHead ??= headOf(this.clause));
  }

  /** Of its name or, with `word`, of the first mention of that in its body. */
  site(word?: string): Site {
    return new LazySite(this, word);
  }
}

class LazySite implements Site {
  constructor(
    private readonly definition: TdlDefinition,
    private readonly word: string | undefined,
  ) {}

  get clause(): DefinitionClause {
    return this.definition.clause;
  }

  get token(): number {
    const { clause, word } = this;
    const tokens = word === undefined ? [] : clause.shape.tokensOf(clause);
    return Math.max(
      0,
      tokens.findIndex(({ text }, index) => index > 0 && text.toUpperCase() === word!.toUpperCase()),
    );
  }
}

/** A type or an instance: its definition, and then its addenda. */
export type Entity = readonly TdlDefinition[];

export const parentsOf = (entity: Entity): string[] => [...new Set(entity.flatMap(({ head }) => head[0]))];

export const fingerprintOf = (entity: Entity): number =>
  entity.length === 1 ? entity[0]!.fingerprint : fingerprint(entity.map((each) => String(each.fingerprint)));

/** `type noun`, `entry dog`, `lex-rule plural`. */
export function titleOf([first]: Entity): string {
  const { status, name } = first!;
  return `${status === TYPE ? 'type' : status === LEX_ENTRY ? 'entry' : status} ${name}`;
}
