import { isSignature, isTable, isTdl } from '../languages/file-names.js';
import { tokeniseLex4 } from '../lex4/syntax/parse.js';
import { remember } from '../support/collections.js';
import type { Token } from '../syntax/clause.js';
import { isWord } from '../syntax/earley.js';
import { quoteAtom, unquote } from '../syntax/tokens.js';
import { findHeader } from '../tables/header.js';
import { WordList } from '../tables/word-list.js';
import { tokeniseTdl } from '../tdl/syntax/parse.js';
import { tokeniseSignature } from '../types/qtype/syntax.js';
import { tokeniseXdg } from '../xdg/syntax/parse.js';

// What each name in a file stands for. That is told from the tokens around it, so it works in a half-typed clause.

export type Kind = 'class' | 'type' | 'template' | 'base' | 'attribute' | 'constant' | 'principle' | 'dimension';

export interface Role {
  /** What the name may be; for a definition, just one. */
  readonly kinds: readonly Kind[];
  readonly isDefinition?: boolean;
}

/** The types of the tokens around a name: -1 is the one before it. Undefined beyond the text. */
type Around = (step: number) => string | undefined;

export interface Dialect {
  /** For Markdown. */
  readonly id: string;
  readonly tokenise: (text: string) => readonly (Token & { readonly word?: string })[];
  readonly roleOf: (around: Around) => Role | undefined;
  readonly nameOf: (text: string, kind: Kind) => string;
  readonly spell: (name: string, kind: Kind) => string;
  /** The start of a name, at the end of a text. */
  readonly prefix: RegExp;
}

const defines = (kind: Kind): Role => ({ kinds: [kind], isDefinition: true });
const names = (...kinds: Kind[]): Role => ({ kinds });
const LISTS = new Map<string, Set<string | undefined>>();
const isAmong = (type: string | undefined, types: string): boolean =>
  remember(LISTS, types, () => new Set(types.split(' '))).has(type);

/** The nearest token before a name that is one of some. */
function lastOf(around: Around, types: string): string | undefined {
  let step = -1;
  while (around(step) !== undefined && !isAmong(around(step), types) && step > -200) step--;
  return around(step);
}

const LEX4: Dialect = {
  id: 'lex4',
  tokenise: tokeniseLex4,
  roleOf(around) {
    const before = around(-1);
    if (around(0) !== '<atom>' || before === '$') return undefined;
    if (isAmong(before, '<class> <base>') && isAmong(around(1), ':< :<<'))
      return defines(before === '<class>' ? 'class' : 'base');
    if (before === '#') return around(-2) === undefined || around(-2) === '.' ? defines('template') : names('template');
    if (before === '@@') return names('base');
    if (before === '@' || isAmong(lastOf(around, ':< :<< >: >>: .'), ':< :<<')) return names('class');
    return around(1) === ':' ? names('attribute') : names('class', 'type', 'constant', 'attribute');
  },
  nameOf: unquote,
  spell: quoteAtom,
  prefix: /[\p{L}\p{M}\p{N}_]*$/u,
};

/** A row has the tokens of a base, but each of them has the text of its whole cell. */
const TABLE: Dialect = {
  ...LEX4,
  id: 'csv',
  tokenise(text) {
    const source = { name: '', text: text.replaceAll('\r\n', ' \n'), firstLine: 1 };
    const header = findHeader(source, () => undefined, []);
    const rows =
      header && new WordList(header, () => source).parse({ ...source, text: source.text.slice(header.end) }).bases;
    return (rows ?? []).flatMap((clause) => {
      let words = 0;
      return clause.shape.tokensOf(clause).map((token) => ({
        ...token,
        offset: token.offset + header!.end,
        word: isWord(token.type) ? clause.words[words++] : undefined,
      }));
    });
  },
  nameOf: (text) => text,
};

const QTYPE: Dialect = {
  ...LEX4,
  id: 'qtype',
  tokenise: tokeniseSignature,
  roleOf(around) {
    if (around(0) !== '<name>') return undefined;
    if (around(1) === ':') return defines('attribute');
    return (isAmong(around(1), '>> ::') && !isAmong(around(-1), '>> ,')) || lastOf(around, '>> :: .') === '>>'
      ? defines('type')
      : names('type');
  },
  spell: (name) => (/^[\p{L}\p{N}_][\p{L}\p{N}_-]*$/u.test(name) ? name : quoteAtom(name)),
};

function isFeature(around: Around): boolean {
  if (!isAmong(around(-1), '[ , dot')) return false;
  for (let [step, depth] = [-1, 0]; around(step) !== undefined && around(step) !== '.'; step--) {
    depth += isAmong(around(step), '] > !>') ? 1 : isAmong(around(step), '[ < <!') ? -1 : 0;
    if (depth < 0) return around(step) === '[';
  }
  return false;
}

const TDL: Dialect = {
  id: 'tdl',
  tokenise: tokeniseTdl,
  roleOf(around) {
    if (around(0) !== '<name>' || around(-1) === ':status') return undefined;
    // Whether it is a type or an instance depends on where its file is included.
    if (isAmong(around(1), ':= :< :+')) return defines('type');
    return names(isFeature(around) ? 'attribute' : 'type');
  },
  nameOf: (text, kind) => (kind === 'attribute' ? text.toUpperCase() : text.toLowerCase()),
  spell: (name) => name,
  prefix: /[^\s!"#&(),.:;<>[\]|]*$/u,
};

const XDG_ROLES: Readonly<Record<string, Role>> = {
  '<defclass>': defines('class'),
  '<deftype>': defines('type'),
  '<defdim>': defines('dimension'),
  '<defprinciple>': defines('principle'),
  '<useclass>': names('class'),
  '<useprinciple>': names('principle'),
  '<usedim>': names('dimension'),
  '<dim>': names('dimension'),
};

const XDG: Dialect = {
  id: 'xdg',
  tokenise: tokeniseXdg,
  roleOf(around) {
    if (!isAmong(around(0), '<name> <quoted>')) return undefined;
    if (around(-1) === '(' && isAmong(around(-2), '<ref> <valency> <set> <iset> <list> <vec> <tuple>'))
      return names('type');
    if (around(-1) === ':' && lastOf(around, '<dims> }') === '<dims>') return names('dimension');
    if (around(-2) === '<defprinciple>' && around(-1) === '<quoted>') return defines('principle');
    return (
      XDG_ROLES[around(-1) ?? ''] ??
      (around(1) === ':' ? names('attribute') : names('class', 'type', 'dimension', 'attribute'))
    );
  },
  nameOf: (text) => text.replace(/^["'«]|["'»]$/g, ''),
  spell: (name) => (/^[a-z]\w*$/.test(name) ? name : `"${name}"`),
  prefix: /(?:(?<![\p{L}\p{N}_"])"[\p{L}\p{N}_.]*|[\p{L}\p{N}_]*)$/u,
};

export const isXdg = (path: string): boolean => /\.(?:ul|pwul)$/i.test(path);

export const dialectOf = (path: string): Dialect =>
  isXdg(path) ? XDG : isTdl(path) ? TDL : isSignature(path) ? QTYPE : isTable(path) ? TABLE : LEX4;
