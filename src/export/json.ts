import type { ConstantValue, Value } from '../features/value.js';
import { operandOf } from '../lex4/plan.js';

/** An attribute that starts with `$` gets a second one, which keeps it apart from `$or` and its kin. */
function key(attribute: string): string {
  return JSON.stringify(attribute.startsWith('$') ? `$${attribute}` : attribute);
}

/** A hole becomes its register's index between two NULs, which JSON text cannot otherwise hold. */
function constant({ sort, text }: ConstantValue): string {
  const operand = operandOf(text);
  if (typeof operand === 'string') return sort === 'integer' ? operand : JSON.stringify(operand);
  return sort === 'integer' ? `\0${operand}\0` : `"\0${operand}\0"`;
}

/** The name that stands for a typed node without features, or for an unresolved recursive class. */
function bareName(value: Value): string | undefined {
  if (value.kind === 'structure' && value.pairs.length === 0) return value.type.join('&');
  if (value.kind === 'open' && value.classes.length > 0 && value.not.length === 0) return value.classes.join('&');
  return undefined;
}

/** A value as JSON text. */
export function toJson(root: Value): string {
  /** What a reference to each shared node is written as. */
  const references = new Map<number, string>();
  let nextId = 1;

  const write = (value: Value): string => {
    if (value.kind === 'constant') return constant(value);
    if (value.kind === 'reference') return references.get(value.id)!;
    const name = bareName(value);
    const members: string[] = [];
    if (value.id !== undefined) {
      references.set(value.id, name === undefined ? `{"$ref":${nextId}}` : JSON.stringify(name));
      if (name === undefined) members.push(`"$id":${nextId++}`);
    }
    if (name !== undefined) return JSON.stringify(name);
    if (value.kind === 'choice') {
      members.push(`"$or":[${value.alternatives.map(write).join(',')}]`);
    } else if (value.kind === 'open') {
      if (value.classes.length > 0) members.push(`"$class":${JSON.stringify(value.classes.join('&'))}`);
      if (value.not.length > 0) members.push(`"$not":[${value.not.map(constant).join(',')}]`);
    } else {
      if (value.type.length > 0) members.push(`"$type":${JSON.stringify(value.type.join('&'))}`);
      for (const [attribute, inner] of value.pairs) members.push(`${key(attribute)}:${write(inner)}`);
    }
    return `{${members.join(',')}}`;
  };
  return write(root);
}
