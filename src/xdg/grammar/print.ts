import { isKeyword } from '../syntax/parse.js';
import { CARD, type RecordType, type Type } from './types.js';
import { type Json, type Value, describeValue, fieldOf } from './values.js';

const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

const name = (text: string): string => (/^[a-z]\w*$/.test(text) && !isKeyword(text) ? text : quote(text));

/** A mark, or numbers. The lexicon's sets of numbers end, or have every number from some on. */
function cardinality(json: Json): string {
  if (!Array.isArray(json)) return json as string;
  return json.at(-1) === 'infty' ? `#[${json[0] as number} infty]` : `#{${(json as number[]).join(' ')}}`;
}

function term(type: Type, json: Json): string {
  if (json === null) return 'top';
  switch (type.kind) {
    case 'domain':
      return name(json as string);
    case 'string':
      return quote(json as string);
    case 'set':
    case 'list': {
      const items = (json as Json[]).map((each) => term(type.element, each)).join(' ');
      return type.kind === 'set' ? `{${items}}` : `[${items}]`;
    }
    case 'tuple':
      return `[${type.parts.map((part, index) => term(part, (json as Json[])[index]!)).join(' ')}]`;
    case 'card':
      return Array.isArray(json)
        ? `{${(json as number[]).join(' ')}}`
        : json === '!'
          ? '{1}'
          : json === '?'
            ? '{0 1}'
            : 'top';
    case 'record': {
      const isValency = type.key !== undefined && type.types[0] === CARD;
      const fields = Object.entries(json as Record<string, Json>).map(([field, inner]) =>
        isValency
          ? name(field) + cardinality(inner)
          : `${name(field)}: ${term(type.types[type.fields.indexOf(field)]!, inner)}`,
      );
      return `{${fields.join(' ')}}`;
    }
    default:
      return json === Infinity ? 'infty' : `${json as number}`;
  }
}

/** An entry as a definition in the User Language. */
export function printEntry({ fields, types }: RecordType, entry: Value): string {
  const parts = fields.flatMap((dimension, index) => {
    const [type, value] = [types[index]!, fieldOf(entry, index)];
    return value === undefined ? [] : `  dim ${name(dimension)} ${term(type, describeValue(type, value))}\n`;
  });
  return `defentry {\n${parts.join('')}}\n`;
}
