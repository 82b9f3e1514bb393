// Random LeX4, as trees of our own that `text` turns into source: the reference never sees lexc's parser.
import fc from 'fast-check';

const weighted = (...options) => fc.oneof(...options.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const tagged = (tag, ...parts) => fc.tuple(fc.constant(tag), ...parts);

export const ALL_OPERATORS = ['&', '&', '&', '&', '\\', '\\', '\\', '&&', '&~', '-', '--', '-~'];

/** Few names, so that they meet often. */
export function expressions({
  depth = 4,
  atoms = ['a', 'b', 'c'],
  features = ['f', 'g', 'h'],
  operators = ALL_OPERATORS,
  builtins = ['copy', 'atomcat', 'atomdiff'],
  negatable = atoms,
  extras = [],
} = {}) {
  const atom = tagged('atom', fc.constantFrom(...atoms));
  const feature = fc.constantFrom(...features);
  const variable = tagged('variable', fc.constantFrom('X', 'Y', 'Z'));
  const leaf = weighted(
    [4, atom],
    [3, tagged('\\', atom, atom)],
    [4, variable],
    [1, fc.constant(['top'])],
    [1, tagged('not', fc.constantFrom(...negatable))],
    ...extras.map((extra) => [2, extra]),
  );
  const removed = weighted(
    [3, tagged('atom', feature)],
    [2, tagged('pair', feature, atom)],
    [1, tagged('pair', feature, tagged('atom', feature))],
  );
  const subtrahend = weighted(
    [5, removed],
    [1, tagged('&', removed, removed)],
    [1, tagged('\\', removed, removed)],
    [1, atom],
  );
  const argument = fc.oneof(atom, variable, tagged('\\', atom, atom));

  // Structures and values take turns, since a free mixture of them nearly always fails.
  let [value, structure] = [leaf, tagged('pair', feature, leaf)];
  for (let level = 0; level < depth; level++) {
    const combined = (operand) =>
      fc.oneof(...operators.map((op) => tagged(op, operand, op.startsWith('-') ? subtrahend : operand)));
    const calls = builtins.map((name) => [
      1,
      name === 'copy'
        ? tagged('call', fc.constant(name), value)
        : tagged('call', fc.constant(name), argument, argument),
    ]);
    [value, structure] = [
      weighted([8, leaf], [4, structure], [4, combined(value)], [2, tagged('&', variable, value)], ...calls),
      weighted([3, tagged('pair', feature, value)], [6, combined(structure)], [1, tagged('&', variable, structure)]),
    ];
  }
  return structure;
}

export function text([tag, ...parts]) {
  if (tag === 'top') return 'top';
  if (tag === 'atom' || tag === 'variable') return parts[0];
  if (tag === 'not') return `~${parts[0]}`;
  if (tag === 'pair') return `${parts[0]}: ${text(parts[1])}`;
  if (tag === 'call') return `# ${parts[0]}(${parts.slice(1).map(text).join(', ')})`;
  if (tag === 'reference') return `${parts[1] ? `@@ ${parts[1]} ` : ''}@ ${parts[0]}`;
  return `(${text(parts[0])} ${tag} ${text(parts[1])})`;
}

export const CLASSES = ['k0', 'k1', 'k2', 'k3', 'k4'];
export const BASES = ['u', 'v', 'w', 'x', 'y', 'z'];

/** A class builds only on earlier ones, which rules out cycles. */
export const classDefinitions = fc.oneof(
  ...CLASSES.map((name, index) => {
    const earlier = CLASSES.slice(0, index);
    const parent = tagged('atom', fc.constantFrom(...(index > 0 ? earlier : ['top'])));
    const reference = tagged(
      'reference',
      fc.constantFrom(...CLASSES.slice(0, index || 1)),
      fc.constantFrom(undefined, 'u', 'v'),
    );
    const extras = [
      tagged('call', fc.constant('t'), tagged('atom', fc.constantFrom('a', 'b'))),
      ...(index > 0 ? [parent, reference] : []),
    ];
    const read = fc
      .constantFrom('atomcat', 'atomdiff', 'atomsplz')
      .map((builtin) => [
        '&',
        ['pair', 's', ['variable', 'S']],
        ['pair', `o${index}`, ['call', builtin, ['variable', 'S'], ['atom', 'a']]],
      ]);
    return fc.record({
      kind: fc.constant('class'),
      name: fc.constant(name),
      supers:
        index > 0 ? weighted([4, parent], [1, tagged('&', parent, parent)], [1, tagged('\\', parent, parent)]) : parent,
      body: weighted([1, fc.constant(['top'])], [2, read], [3, expressions({ depth: 1, builtins: [], extras })]),
      removes: fc.constantFrom(undefined, undefined, undefined, 'f'),
    });
  }),
);

export const templateDefinitions = fc.record({
  kind: fc.constant('template'),
  name: fc.constant('t'),
  parameter: fc.constantFrom(['variable', 'X'], ['atom', 'a']),
  body: expressions({ depth: 0 }),
});

/** Bases come in few shapes, with atoms of their own, so that they share plans. */
const own = tagged('atom', fc.constantFrom('p', 'q', 'pa', 'qa', 'a', 'u', 'w'));
export const baseDefinitions = fc.record({
  kind: fc.constant('base'),
  name: fc.constantFrom(...BASES),
  supers: tagged('atom', fc.constantFrom('k0', 'k0', 'k0', 'k1')),
  body: weighted(
    [3, tagged('pair', fc.constant('s'), own)],
    [
      3,
      tagged(
        '&',
        tagged('pair', fc.constant('s'), own),
        tagged('pair', fc.constant('r'), fc.oneof(own, tagged('\\', own, own))),
      ),
    ],
    [
      1,
      tagged(
        '&',
        tagged('pair', fc.constant('s'), own),
        tagged('pair', fc.constant('r'), tagged('reference', fc.constant('k0'), fc.constantFrom('u', 'w'))),
      ),
    ],
  ),
});

/** Every class and the template are defined at least once. */
export const lexicons = fc
  .tuple(
    fc.tuple(...CLASSES.map((name) => classDefinitions.filter((definition) => definition.name === name))),
    fc.array(classDefinitions, { maxLength: 2 }),
    fc.array(templateDefinitions, { minLength: 1, maxLength: 2 }),
    fc.array(baseDefinitions, { minLength: 3, maxLength: 8 }),
  )
  .map((groups) => groups.flat());

export function clauseText({ kind, name, supers, parameter, body, removes }) {
  if (kind === 'template') return `# ${name}(${text(parameter)}) :: ${text(body)}.`;
  if (kind === 'base') return `base ${name} :<< ${text(supers)} >>: ${text(body)}.`;
  return `class ${name} :< ${text(supers)} >: ${text(body)}${removes ? ` - ${removes}` : ''}.`;
}
