import type { Instance, Path } from '../features/instance.js';
import { reshape } from '../export/reshape.js';
import { matrixToText } from '../render/avm-text.js';
import { append } from '../support/collections.js';
import { placeOf } from '../text/clause.js';
import { error } from '../text/diagnostic.js';
import { printable } from '../text/format-diagnostic.js';
import { quoteAtom } from '../text/tokens.js';
import { checkPaths } from './formats.js';
import { LexcError } from './lexc-error.js';
import { ENTRY_CLASS, type Lexicon } from './lexicon.js';

export interface ShowRequest {
  readonly name: string;
  /** Whether the name is a word form even if a base has it. */
  readonly isForm?: boolean;
  readonly formPaths: readonly Path[];
  readonly classes?: readonly string[];
  /** Also the instances from which others are derived. */
  readonly all?: boolean;
  readonly paths?: readonly Path[];
  readonly expand?: boolean;
}

/** A base's entries or, if it has none, its instances in the classes below which it has no other. */
function mostDerived({ rules }: Lexicon, instances: readonly Instance[]): Instance[] {
  const classes = new Map<string, string[]>();
  for (const each of instances) append(classes, each.base, each.class);
  return instances.filter(({ base, class: name }) => {
    const own = classes.get(base)!;
    return own.includes(ENTRY_CLASS)
      ? name === ENTRY_CLASS
      : !rules.definitionsBelow(name).some((below) => own.includes(below.name));
  });
}

/** The instances of a base, or those with a word form, as matrices. */
export function showInstances(lexicon: Lexicon, request: ShowRequest): string {
  const { name, classes, formPaths, paths } = request;
  const isBase = !request.isForm && lexicon.has(name);
  const found = isBase
    ? [...lexicon.instances({ bases: [name], classes })]
    : lexicon.withForms(new Set([name]), formPaths, classes);
  if (found.length === 0) {
    const where = classes ? ` in ${classes.map((each) => `'${each}'`).join(' or ')}` : '';
    if (isBase) {
      const help = `'lexc explain' says why`;
      throw new LexcError({ ...error('no-instance', `base ${quoteAtom(name)} has no instance${where}`), help });
    }
    const subject = request.isForm ? 'no instance has the form' : 'there is no base or form';
    throw new LexcError(error('unknown-base', `${subject} '${name}'${where}${lexicon.catalogue.suggestBase(name)}`));
  }
  const chosen = classes || request.all ? found : mostDerived(lexicon, found);
  if (paths) checkPaths(paths, chosen);
  const matrices = [...reshape(chosen, request)].map(
    ({ base, class: each, value, site }) =>
      `${printable(`${base} in class ${each} (${placeOf(site())})`)}\n${matrixToText(value)}`,
  );
  return matrices.join('\n');
}
