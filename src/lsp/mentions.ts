import { type Dialect, type Role, dialectOf } from './dialects.js';

/** A name in a text. */
export interface Mention extends Role {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** For a definition: where its clause starts and ends. */
  readonly extent?: readonly [start: number, end: number];
}

/** A longer text is lexed only around a place that is asked about. */
const LONG_TEXT = 200_000;
const WINDOW = 4000;

export function mentionsIn(text: string, { tokenise, roleOf, nameOf, id }: Dialect, shift = 0): Mention[] {
  const tokens = tokenise(text);
  const endOf = (index: number): number => shift + tokens[index]!.offset + tokens[index]!.text.length;
  const extentOf = (index: number): NonNullable<Mention['extent']> => {
    let last = index;
    // A definition of XDG has no end mark, so it runs up to the next one.
    const isEnd = (at: number): boolean =>
      id === 'xdg' ? /^<(?:def\w+|usedim)>$/.test(tokens[at + 1]!.type) : tokens[at]!.type === '.';
    while (last < tokens.length - 1 && !isEnd(last)) last++;
    let first = id === 'xdg' ? Math.max(0, index - 1) : index;
    while (id !== 'xdg' && first > 0 && !['.', '<letters>'].includes(tokens[first - 1]!.type)) first--;
    return [shift + tokens[first]!.offset, Math.max(endOf(last), endOf(index))];
  };
  const mentions: Mention[] = [];
  let index = 0;
  const around = (step: number): string | undefined => tokens[index + step]?.type;
  for (; index < tokens.length; index++) {
    const { kinds, isDefinition } = roleOf(around) ?? {};
    if (!kinds) continue;
    const { text: written, word, offset } = tokens[index]!;
    const name = (word ?? nameOf(written, kinds[0]!)).normalize('NFC');
    mentions.push({
      kinds,
      isDefinition,
      name,
      start: shift + offset,
      end: endOf(index),
      extent: isDefinition ? extentOf(index) : undefined,
    });
  }
  return mentions;
}

/** The name that touches an offset. */
export function mentionAt(path: string, text: string, offset: number): Mention | undefined {
  const dialect = dialectOf(path);
  const isWhole = text.length < LONG_TEXT || dialect.id === 'csv' || dialect.id === 'xdg';
  const [from, to] = isWhole
    ? [0, text.length]
    : [Math.max(0, text.lastIndexOf('.\n', offset - WINDOW) + 1), offset + WINDOW];
  const touching = mentionsIn(text.slice(from, to), dialect, from).filter(
    ({ start, end }) => start <= offset && offset <= end,
  );
  return touching.find(({ isDefinition }) => isDefinition) ?? touching.at(-1);
}

/** Whether two mentions may name the same thing. An atom is no attribute, though it may become one. */
export function areAlike(a: Mention, b: Mention): boolean {
  const kindsOf = ({ kinds }: Mention): Mention['kinds'] =>
    kinds.length > 1 ? kinds.filter((kind) => kind !== 'attribute') : kinds;
  return a.name === b.name && kindsOf(a).some((kind) => kindsOf(b).includes(kind));
}
