/**
 * A Boolean variable or its negation, encoded as in MiniSat: variable v is `2 * v`, and its negation is `2 * v + 1`. So
 * `literal >> 1` is the variable. Variable 0 is always true, which gives the constants `TRUE` and `FALSE`.
 */
export type Literal = number;

export const TRUE: Literal = 0;
export const FALSE: Literal = 1;

export const negate = (literal: Literal): Literal => literal ^ 1;
export const literalOf = (value: boolean): Literal => (value ? TRUE : FALSE);
