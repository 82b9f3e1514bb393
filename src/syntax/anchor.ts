/** The place of a stored diagnostic. It names a clause and a token, not a line, so it stays valid when clauses move. */
export type Anchor = RuleAnchor | BaseAnchor;

export interface RuleAnchor {
  /** The fingerprint of a clause that defines no base. */
  readonly rule: number;
  readonly token: number;
}

export interface BaseAnchor {
  /** The base's name, or the position of that name among the texts that are stored with the base being reported. */
  readonly base: string | number;
  /** An index among that base's definitions. */
  readonly definition: number;
  readonly token: number;
}
