import { operandOf } from '../features/value/placeholder.js';
import { type ConstantValue, type NodeValue, type Value, isBareType } from '../features/value/value.js';
import { textPlaceholder } from './row-template.js';

// eslint-disable-next-line no-control-regex -- these are what JSON escapes
const NEEDS_ESCAPE = /["\\\0-\x1f]/;

/** A text as it stands between JSON's quotes. */
export function escape(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

/** An attribute that starts with `$` gets a second one, which keeps it apart from `$or` and its kin. */
function key(attribute: string): string {
  return attribute.startsWith('$') ? `$${escape(attribute)}` : escape(attribute);
}

const joined = (names: readonly string[]): string => `"${escape(names.length === 1 ? names[0]! : names.join('&'))}"`;

/** A placeholder is written in the form that a `RowTemplate` fills in. */
function constant({ sort, text }: ConstantValue): string {
  const operand = operandOf(text);
  const content = typeof operand === 'string' ? escape(operand) : textPlaceholder(operand);
  return sort === 'integer' ? content : `"${content}"`;
}

/** The name that stands for a typed node without features, or for an unresolved recursive class. */
function bareName(value: NodeValue): string | undefined {
  if (value.kind === 'structure' && isBareType(value) && !value.showsSharing) return joined(value.type);
  if (value.kind === 'open' && value.excluded.length === 0 && value.classes.length > 0) return joined(value.classes);
  return undefined;
}

/** A value as JSON text. */
export function toJson(root: Value): string {
  /** What a reference to each shared node is written as. */
  const references: string[] = [];
  let nextId = 1;

  /** Each member with a comma before it. */
  const members = (value: NodeValue): string => {
    if (value.kind === 'disjunction') return `,"$or":[${value.alternatives.map(write).join(',')}]`;
    if (value.kind === 'open') {
      const { excluded: not, classes } = value;
      const named = classes.length > 0 ? `,"$class":${joined(classes)}` : '';
      return not.length > 0 ? `${named},"$not":[${not.map(constant).join(',')}]` : named;
    }
    const { type, features, values } = value;
    let text = type.length > 0 ? `,"$type":${joined(type)}` : '';
    for (let i = 0; i < features.length; i++) text += `,"${key(features[i]!)}":${write(values[i]!)}`;
    if (value.constraints.length === 0) return text;
    return `${text},"$where":[${value.constraints.map(({ name, args }) => `{"${name}":[${args.map(write).join(',')}]}`).join(',')}]`;
  };

  const write = (value: Value): string => {
    if (value.kind === 'constant') return constant(value);
    const id = value.id;
    if (value.kind === 'reference') return references[id]!;
    const name = bareName(value);
    if (id === 0) return name ?? `{${members(value).slice(1)}}`;
    references[id] = name ?? `{"$ref":${nextId}}`;
    return name ?? `{"$id":${nextId++}${members(value)}}`;
  };
  return write(root);
}
