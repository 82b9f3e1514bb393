import type { Instance } from '../features/value/instance.js';
import {
  type ConstantValue,
  type NodeValue,
  type StructureValue,
  type Value,
  constraintsOf,
} from '../features/value/value.js';

function quoted(text: string, mark: string): string {
  const escaped = text.replace(/[\\'"\p{Cc}]/gu, (sign) =>
    '\'"\\'.includes(sign)
      ? sign === mark || sign === '\\'
        ? `\\${sign}`
        : sign
      : `\\x${sign.codePointAt(0)!.toString(16)}\\`,
  );
  return mark + escaped + mark;
}

/** An atom that is a Prolog operator must be bracketed as an operand, even if it is quoted. */
const OPERATORS = new Set(
  `as discontiguous div divmod dynamic initialization is meta_predicate mod module_transparent multifile public rdiv rem
  table tdiv thread_initialization thread_local tnot volatile xor`.split(/\s+/),
);

function atom(text: string): string {
  const written = /^[a-z]\w*$/.test(text) ? text : quoted(text, "'");
  return OPERATORS.has(text) || /^[-+*/\\^<>=~:.?@#$&,|;]+$/.test(text) ? `(${written})` : written;
}

const constant = ({ sort, text }: ConstantValue): string =>
  sort === 'atom' ? atom(text) : sort === 'string' ? quoted(text, '"') : text;

const list = (items: readonly string[]): string => `[${items.join(', ')}]`;

function content(value: NodeValue): string {
  if (value.kind === 'disjunction') return `or(${list(value.alternatives.map(term))})`;
  if (value.kind === 'open') {
    const rest = value.excluded.length > 0 ? `not(${list(value.excluded.map(constant))})` : '_';
    return value.classes.length > 0 ? `class(${list(value.classes.map(atom))}, ${rest})` : rest;
  }
  const conditions = constraintsOf(value).map(({ name, args }) => `${name}(${args.map(term).join(', ')})`);
  const own = structure(value);
  return conditions.length > 0 ? `where(${own}, ${list(conditions)})` : own;
}

function structure({ type, features, values }: StructureValue): string {
  if (features.length === 0) return type.length > 0 ? atom(type.join('&')) : '_';
  const pairs = list(features.map((name, index) => `${atom(name)}: ${term(values[index]!)}`));
  return type.length > 0 ? `type(${atom(type.join('&'))}, ${pairs})` : pairs;
}

function term(value: Value): string {
  if (value.kind === 'constant') return constant(value);
  if (value.kind === 'reference') return `ref(${value.id})`;
  return value.id === 0 ? content(value) : `id(${value.id}, ${content(value)})`;
}

/** One fact `lex_entry(Base, Class, Value)` for each instance. */
export function* writeProlog(instances: Iterable<Instance>): Generator<string> {
  yield ':- encoding(utf8).\n';
  for (const { base, class: name, value } of instances)
    yield `lex_entry(${atom(base)}, ${atom(name)}, ${term(value)}).\n`;
}
