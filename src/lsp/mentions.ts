import { type Dialect, type Role, dialectOf } from './dialects.js';

/** An occurrence of a name in a text. */
export interface Mention extends Role {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** Only for a definition: the offsets of its whole text. */
  readonly extent?: { readonly start: number; readonly end: number };
}

/** Of a longer text, only a window around the cursor is lexed. */
const LONG_TEXT = 200_000;
const WINDOW = 4000;

/** `textOffset` is where the text starts in its file. */
export function mentionsIn(text: string, dialect: Dialect, textOffset = 0): Mention[] {
  const tokens = dialect.tokenise(text);
  const startOf = (index: number): number => textOffset + tokens[index]!.offset;
  const endOf = (index: number): number => startOf(index) + tokens[index]!.text.length;
  const extentOf = (index: number): Mention['extent'] => {
    const { first, last } = dialect.definitionAround(tokens, index);
    // The tokens of a table's row are not in the order of their cells.
    return { start: startOf(first), end: Math.max(endOf(last), endOf(index)) };
  };
  const mentions: Mention[] = [];
  for (const [index, token] of tokens.entries()) {
    const role = dialect.roleOf((step) => tokens[index + step]?.type);
    if (!role) continue;
    const { kinds, isDefinition } = role;
    mentions.push({
      kinds,
      isDefinition,
      name: (token.word ?? dialect.nameOf(token.text, kinds[0]!)).normalize('NFC'),
      start: startOf(index),
      end: endOf(index),
      extent: isDefinition ? extentOf(index) : undefined,
    });
  }
  return mentions;
}

/** The name that touches an offset. Of two, a definition is preferred, and else the later one. */
export function mentionAt(path: string, text: string, offset: number): Mention | undefined {
  const dialect = dialectOf(path);
  const usesWindow = text.length >= LONG_TEXT && dialect.canLexFromFullStop;
  const from = usesWindow ? text.lastIndexOf('.\n', offset - WINDOW) + 1 : 0;
  const to = usesWindow ? offset + WINDOW : text.length;
  const touching = mentionsIn(text.slice(from, to), dialect, from).filter(
    ({ start, end }) => start <= offset && offset <= end,
  );
  return touching.find(({ isDefinition }) => isDefinition) ?? touching.at(-1);
}

/**
 * Whether two mentions may name the same thing. A name without a colon after it has `attribute` among its kinds only so
 * that attributes are completed there, so that kind is ignored.
 */
export function mayCorefer(a: Mention, b: Mention): boolean {
  const kindsOf = ({ kinds }: Mention): Mention['kinds'] =>
    kinds.length > 1 ? kinds.filter((kind) => kind !== 'attribute') : kinds;
  return a.name === b.name && kindsOf(a).some((kind) => kindsOf(b).includes(kind));
}
