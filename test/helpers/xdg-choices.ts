// Values with choices, written by hand or at random, and the hand-off that multiplies them out.
import fc from 'fast-check';
import { withoutChoices } from '../../src/features/value/multiply.js';
import {
  constantValue,
  disjunctionValue,
  openValue,
  referenceTo,
  structureValue,
} from '../../src/features/value/value.js';
import { handOver } from '../../src/xdg/handoff/entries.js';

/** From a notation like that of JSON exports. `$choices` is a list of lists, and `$where` one of `[name, ...args]`. */
export function valueOf(data) {
  if (typeof data === 'string') return constantValue('atom', data);
  const { $id = 0, $ref, $or, $not = [], $type, $choices = [], $where = [], ...attributes } = data;
  if ($ref) return referenceTo($ref);
  if ($or) return disjunctionValue($id, $or.map(valueOf));
  const features = Object.keys(attributes).sort();
  if (features.length + $choices.length + $where.length === 0 && !$type) return openValue($id, $not.map(valueOf));
  return structureValue(
    $id,
    $type ? [$type] : [],
    features,
    features.map((name) => valueOf(attributes[name])),
    $where.map(([name, ...args]) => ({ name, args: args.map(valueOf) })),
    $choices.map((alternatives) => ({ alternatives: alternatives.map(valueOf) })),
  );
}

export function handedOver(values, type, options = {}, base = 'w') {
  const faults = [];
  const instances = values.map((value) => ({ base, class: 'entry', value, site: () => undefined }));
  const [{ entries, packed }] = handOver(instances, type, options, ({ message }) => faults.push(message));
  return { entries, packed, faults };
}

export const multipliedOut = (values, type, options = {}) =>
  handedOver(values.flatMap(withoutChoices), type, { ...options, maxListed: Infinity });

export const TYPES = `deftype "label" {a b c} deftype "num" {sg pl} deftype "case" {nom acc}
  deftype "agr" tuple("num" "case") deflabeltype "label" defattrstype {agr: "agr"}
  defentrytype {
    in: valency("label") out: valency("label") agrs: iset("agr") govern: vec("label" iset("agr")) case: "case"
    agree: set("label") marks: set(tuple("label" "case")) order: set(tuple("label" "label"))
  }`;

const at = (path, value) => path.split('.').reduceRight((inner, name) => ({ [name]: inner }), value);
const isPlain = (data) => typeof data === 'object' && !data.$ref && !data.$or && !data.$choices;
const overlay = (a, b) =>
  a === undefined || !isPlain(a) || !isPlain(b)
    ? b
    : {
        ...a,
        ...Object.fromEntries(
          Object.entries(b).map(([key, each]) => [
            key,
            Array.isArray(each) ? [...(a[key] ?? []), ...each] : overlay(a[key], each),
          ]),
        ),
      };

const label = fc.constantFrom('a', 'b', 'c');
const description = fc.constantFrom({}, {}, { num: 'sg' }, { case: 'acc' }, { num: {} }, { $not: ['nom'] });
const optional = (name, value) => [{ [name]: value }, {}];

/** The agreement nodes have the ids 1 to 5. The grammar does not read 4, and no attribute leads to 5. */
const skeleton = fc
  .record({
    agrs: fc.oneof(description, fc.constant({ $or: [{ num: 'sg' }, { num: 'pl', case: 'nom' }] })),
    first: description,
    second: fc.oneof(
      description.map((each) => ({ ...each, $id: 3 })),
      fc.constant({ $id: 3, $choices: [optional('num', 'pl'), optional('case', 'nom')] }),
    ),
    unread: description,
    agree: fc.constantFrom({}, {}, { a: {} }, { $choices: [optional('a', {}), optional('b', 'yes')] }),
    incoming: fc.constantFrom(
      { a: '?', b: '?' },
      { a: '?', c: '?' },
      { $or: ['a', 'b', {}] },
      { $choices: [optional('a', '!'), optional('c', '?')] },
    ),
  })
  .map(({ agrs, first, second, unread, agree, incoming }) => ({
    orth: 'w',
    d: {
      agrs: { ...agrs, $id: 1 },
      govern: { a: { ...first, $id: 2 }, b: second },
      agree: { ...agree, $id: 6 },
      in: incoming,
      order: { a: { $id: 7 }, b: { $id: 8 } },
    },
    note: { ...unread, $id: 4 },
    $where: [['same', { $id: 5 }]],
  }));

const agreementPath = fc.constantFrom('d.agrs', 'd.govern.a', 'd.govern.c', 'd.govern.c', 'note', 'other');
const addition = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(agreementPath, fc.constantFrom(1, 1, 2, 4, 5, 5)).map(([path, id]) => at(path, { $ref: id })),
  },
  fc.tuple(agreementPath, description).map(([path, value]) => at(path, value)),
  fc.tuple(label, fc.constantFrom('!', '?')).map(([name, mark]) => at(`d.out.${name}`, mark)),
  fc.tuple(label, fc.constantFrom({}, 'no')).map(([name, flag]) => at(`d.agree.${name}`, flag)),
  fc.tuple(label, fc.constantFrom('nom', {})).map(([name, value]) => at(`d.marks.${name}`, value)),
  label.map((name) => ({ $where: [['has', { $ref: 6 }, name]] })),
  fc.constantFrom(
    at('d.case', 'acc'),
    at('d.case', { $or: ['nom', 'acc'] }),
    at('d.govern.c', { $ref: 3 }),
    at('lex.word', 'v'),
    { $where: [['precedes', { $ref: 7 }, { $ref: 8 }]] },
    { $where: [['same', { $ref: 2 }, { $ref: 5 }]] },
  ),
);
const additions = fc.array(addition, { maxLength: 2 }).map((all) => all.reduce(overlay, {}));
const choiceOf = (alternative) => fc.array(alternative, { minLength: 2, maxLength: 3 });
const nested = fc.tuple(additions, choiceOf(additions)).map(([own, choice]) => ({ ...own, $choices: [choice] }));

/** Drops the values whose choices are not independent, and those that would take long to multiply out. */
function isSound(value) {
  try {
    return withoutChoices(value).length <= 60;
  } catch {
    return false;
  }
}

export const valuesWithChoices = fc
  .tuple(
    skeleton,
    fc.array(choiceOf(fc.oneof({ weight: 5, arbitrary: additions }, nested)), { minLength: 1, maxLength: 4 }),
  )
  .map(([base, $choices]) => valueOf({ ...base, $choices }))
  .filter(isSound);
