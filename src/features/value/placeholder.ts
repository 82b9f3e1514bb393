// A value that serves many bases has placeholders where their texts differ, and each base supplies the arguments.
// A placeholder is a constant whose text is a NUL and the argument's index. No source may hold a NUL.

/** The index of an argument, or a literal text. */
export type Operand = number | string;

/** The text of a constant that stands for an argument. */
export function placeholder(argument: number): string {
  return `\0${argument}`;
}

export function isPlaceholder(text: string): boolean {
  return text.charCodeAt(0) === 0;
}

/** The argument that a constant's text stands for, or else the text itself. */
export function operandOf(text: string): Operand {
  return isPlaceholder(text) ? Number(text.slice(1)) : text;
}

export function textOf(operand: Operand, args: readonly string[]): string {
  return typeof operand === 'number' ? args[operand]! : operand;
}
