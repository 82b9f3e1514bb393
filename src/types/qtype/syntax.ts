import type { Source } from '../../diagnostics/source.js';
import { ClauseReader, type ReadResult } from '../../syntax/clause-reader.js';
import type { Leaf, Token } from '../../syntax/clause.js';
import type { Language } from '../../syntax/language.js';
import { FALLBACK_RULES, QUOTED_ATOM, SPACE_RULES, punctuation } from '../../syntax/tokens.js';
import grammar from './grammar.ne.js';

/** One clause: `type >> subtypes :: feature: value.` */
export interface TypeDefinition {
  readonly type: Leaf;
  readonly subtypes: readonly Leaf[];
  readonly features: readonly { readonly feature: Leaf; readonly value: Leaf }[];
}

const QTYPE: Language = {
  grammar,
  tokens: {
    ...SPACE_RULES,
    '<name>': [/[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*/u, QUOTED_ATOM],
    ...punctuation('>> :: : - , [ ] ( ) .'),
    ...FALLBACK_RULES,
  },
  // Finds the next clause after a missing full stop. Only a clause's first name stands before `>>`, or between another
  // name and `::`.
  startsClause: (types, at) =>
    types[at] === '<name>' &&
    (types[at + 1] === '>>' || (types[at + 1] === '::' && (types[at - 1] === '<name>' || types[at - 1] === ']'))),
  describe: (expected) =>
    [...expected].map((type) => ({ '<name>': 'a name', '.': 'a full stop' })[type] ?? `'${type}'`),
};

let clauseReader: ClauseReader<TypeDefinition | null> | undefined;
const reader = (): NonNullable<typeof clauseReader> => (clauseReader ??= new ClauseReader(QTYPE));

/** The tree of a Prolog directive is null. */
export const parseSignature = (source: Source): ReadResult<TypeDefinition | null> => reader().read(source);

export const tokeniseSignature = (text: string): Token[] => reader().tokenise(text);
