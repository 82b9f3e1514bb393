/** Twice a Boolean variable's number, plus one for its negation. Variable 0 is always true. */
export type Literal = number;

export const TRUE: Literal = 0;
export const FALSE: Literal = 1;

export const negate = (literal: Literal): Literal => literal ^ 1;
export const literalOf = (value: boolean): Literal => (value ? TRUE : FALSE);
