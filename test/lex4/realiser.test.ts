import { complaints, diagnose, instances, results } from '../helpers/lexicon.js';

const chain = (length, clause) => Array.from({ length }, (_, i) => clause(i + 1, i)).join('\n');

describe('what waits for a base', () => {
  test('a test waits with the built-in in it', async () => {
    const lx = `# plural(S) :: # strcat(S && # strcmpz(S, "s"), "es") \\ # strcat(S &~ # strcmpz(S, "s"), "s").
      class n :< top >: stem: S & pl: # plural(S).
      base day :<< n >>: stem: "day". base bus :<< n >>: stem: "bus".`;
    expect(await instances(lx)).toEqual({
      'bus@n': [{ stem: 'bus', pl: 'buses' }],
      'day@n': [{ stem: 'day', pl: 'days' }],
    });
  });

  test('a subtraction cannot wait for a reference', async () => {
    const lx = 'class v :< top >: a: 1.\nclass c :< top >: head: H & b: 1 & @@ H @ v - b.';
    expect(await diagnose(lx)).toEqual([expect.stringMatching(/^2:47 error: a subtraction acts at once, but @@/)]);
  });
});

test('a test tells the alternatives of a recursive class apart', () => {
  const lx = 'class list :< top >: (nil \\ first: top & rest: list).';
  expect(results('a: list && a: nil', { lx })).toEqual([{ a: 'nil' }]);
  expect(results('a: list &~ a: nil', { lx })).toEqual([{ a: { first: {}, rest: 'list' } }]);
});

test('a clash suggests the value or type that is meant', async () => {
  const lx = `class v :< top >: aux: (haben \\ sein) & per: person.
    base a :<< v >>: aux: habn. base b :<< v >>: aux: sien. base c :<< v >>: per: frist.`;
  const found = await diagnose(lx, 'top >> person.\nperson >> first, second.');
  expect(found.map((message) => message.split('; ')[1])).toEqual(
    ['haben', 'sein', 'first'].map((name) => `did you mean '${name}'?`),
  );
});

test('likely slips get a warning', async () => {
  expect(await diagnose('class noun :< top >: cat: noun & stem: _Any.\nbase haus :<< noun >>: stem: Haus.')).toEqual([
    '1:27 warning: noun here is the class itself, which then has no finite value',
    '2:30 warning: this variable occurs only once, so it says nothing',
  ]);
});

test('a fault in a class is not repeated for every base', async () => {
  const bases = chain(30, (i) => `base b${i} :<< c >>: top.`);
  const found = await diagnose(`class c :< top >: a: S & o: # strcat(S, "en").\n${bases}`);
  expect([found.length, found.at(-1)]).toEqual([5, expect.stringContaining('likewise for 25 more bases')]);
});

describe('bases', () => {
  test('under a conjunction belong to the common subclass, whose body applies', async () => {
    const lx =
      'class a :< top >: x: 1. class b :< top >: y: top. class ab :< a & b >: z: 3. base w :<< b & a >>: y: 2.';
    expect(await instances(lx)).toEqual({ 'w@ab': [{ x: 1, y: 2, z: 3 }] });
  });

  test('that share a plan keep their own values, also where those coincide', async () => {
    const lx = `class n :< top >: a: (A & top) & b: B & both: (A \\ B) & long: # strcat(A, B).
      base p :<< n >>: a: $ "x" & b: $ "y".
      base q :<< n >>: a: $ "q""" & b: $ "q""".
      base r :<< n >>: a: $ "\\" & b: $ "".`;
    expect(await instances(lx, { expand: true })).toEqual({
      'p@n': ['x', 'y'].map((both) => ({ a: 'x', b: 'y', both, long: 'xy' })),
      'q@n': [{ a: 'q"', b: 'q"', both: 'q"', long: 'q"q"' }],
      'r@n': ['\\', ''].map((both) => ({ a: '\\', b: '', both, long: '\\' })),
    });
  });

  test('may name the attribute that a class subtracts', async () => {
    const lx = `class n :< top >: top. class less :< n >: drop: D - D - drop.
      base p :<< n >>: one: 1 & two: 2 & drop: one.
      base q :<< n >>: one: 1 & two: 2 & drop: two.`;
    expect(await instances(lx, { classes: ['less'] })).toEqual({ 'p@less': [{ two: 2 }], 'q@less': [{ one: 1 }] });
  });

  test('may fill in the base that their class refers to', async () => {
    const lx = `class n :< top >: g: top. class compound :< top >: head: H & @@ H @ n.
      base door :<< n >>: g: f. base house :<< n >>: g: neuter.
      base p :<< compound >>: head: door. base q :<< compound >>: head: house.`;
    expect(await instances(lx, { classes: ['compound'] })).toEqual({
      'p@compound': [{ g: 'f', head: 'door' }],
      'q@compound': [{ g: 'neuter', head: 'house' }],
    });
  });

  test('may refer to each other where no instance needs itself', async () => {
    const lx = `class n :< top >: other: top. class pair :< n >: other: O & theirs: @@ O @ n.
      base p :<< n >>: other: q. base q :<< n >>: other: p.`;
    expect((await instances(lx))['p@pair']).toEqual([{ other: 'q', theirs: { other: 'p' } }]);
  });

  const N = 'class noun :< top >: agr: (num: (sg \\ pl) & gender: top).\n';
  test.each([
    ['base w :<< noun >>: agr: num: du.', '2:31 error: base w has no instance: at agr:num, du clashes with (sg \\ pl)'],
    ['base w :<< nuon >>: top.', "2:12 error: unknown class 'nuon'; did you mean 'noun'?"],
    [
      'base w :<< noun >>: agr: gendre: f.',
      "2:26 warning: this adds the attribute agr:gendre, which class 'noun' does not have; did you mean 'gender'?",
    ],
    ['base w :<< noun >>: # t.\n# t :: ag: 1.', expect.stringMatching(/^2:23 warning: .* ag, .*did you mean 'agr'/)],
    ['base w :<< noun >>: top - agr.', '2:25 error: a base cannot subtract'],
    ['base w :<< noun >>: # t(a: 1).\n# t(X) :: X - a.', '2:23 error: a base cannot subtract'],
    [
      'base w :<< noun & v >>: top.\nclass v :< top >: top.',
      "2:12 error: the classes 'noun' and 'v' have no direct common subclass",
    ],
    [
      'base w :<< noun >>: top.\nbase w :<< noun >>: agr: 1.',
      expect.stringMatching(/^3:26 warning: this definition of base w has no instance/),
    ],
    [
      'base house :<< noun >>: top.\nbase w :<< noun >>: @@ huose @ noun.',
      expect.stringContaining("there is no base huose; did you mean 'house'?"),
    ],
    ['base w :<< noun >>: @ noun.', '2:21 error: the references form a loop: w @ noun is needed to realise itself'],
    [
      'base w :<< noun >>: agr: num: sg \\ agr: num: pl.',
      expect.stringMatching(/^2:34 warning: \\ binds more weakly than >>:/),
    ],
  ])('%s', async (source, message) => {
    expect(await diagnose(N + source)).toEqual([message]);
  });

  test('with the same fault each get their own message', async () => {
    expect(await diagnose(`${N}base p :<< noun >>: agr: num: one.\nbase 'Q' :<< noun >>: agr: num: 'Two'.`)).toEqual([
      '2:31 error: base p has no instance: at agr:num, one clashes with (sg \\ pl)',
      "3:33 error: base 'Q' has no instance: at agr:num, 'Two' clashes with (sg \\ pl)",
    ]);
  });
});

describe('classes', () => {
  const lx = 'class list :< top >: (nil \\ first: top & rest: list). class oblique :< top >: (gen \\ dat).';
  const listOf = (length) => `${'first: a & rest: ('.repeat(length)}nil${')'.repeat(length)}`;

  test('that are recursive unfold as far as the value goes', () => {
    expect(results('l: (list & first: a)', { lx })).toEqual([{ l: { first: 'a', rest: 'list' } }]);
    expect(results('l: (list & rest: oops)', { lx })).toEqual([]);
    expect(results('list - first', { lx })).toEqual([{ rest: 'list' }]);
  });

  test('that are recursive stop at a depth that can be set', () => {
    expect(complaints(`list & (${listOf(5)})`, { lx, maxDepth: 5 })).toEqual([
      expect.stringContaining('depth bound of 5'),
    ]);
    expect(results(`list & (${listOf(5)})`, { lx, maxDepth: 6 })).toHaveLength(1);
  });

  test('of constants can be negated', () => {
    expect(results('c: (~oblique & (nom \\ gen \\ dat))', { lx })).toEqual([{ c: 'nom' }]);
  });

  test.each([
    [
      'class x :< y >: top.\nclass y :< x >: top.\nbase w :<< x >>: top.',
      '1:12 error: the superclasses form a cycle: x :< y :< x',
    ],
    ['class x :< top >: a: 1 & a: 2.', "1:29 warning: class 'x' has no result: at a, 2 clashes with 1"],
    [
      'class x :< top >: f: (x & g: 1 \\ nil).',
      expect.stringContaining("error: the recursion through class 'x' is a loop"),
    ],
    ['class top :< top >: a.', expect.stringContaining('cannot be defined')],
  ])('%s', async (source, message) => {
    expect(await diagnose(source)).toEqual([message]);
  });
});

test('a template may call itself if a parameter ends the recursion', () => {
  const lx = '# length(nil) :: 0.\n# length(rest: R) :: # intadd(# length(R), 1).\n# ever(X) :: # ever(f: X).';
  expect(results('n: # length(rest: rest: nil)', { lx })).toEqual([{ n: 2 }]);
  expect(complaints('# ever(a)', { lx })).toEqual([expect.stringContaining('depth bound of 100')]);
});

describe('input past a limit is refused', () => {
  test.each([
    [
      'a class that doubles',
      `class c0 :< top >: x.\n${chain(40, (i, j) => `class c${i} :< top >: a: c${j} & b: c${j}.`)}\nbase w :<< c40 >>: top.`,
      '5,000,000 steps',
    ],
    [
      'choices that multiply',
      `base w :<< top >>: n: ${chain(40, (i) => `# intadd(0 \\ ${2 ** i}, `)} 0 ${')'.repeat(40)}.`,
      '5,000,000 steps',
    ],
    [
      'a string that doubles',
      `base w :<< top >>: s0: (S0 & $ "x") ${chain(40, (i, j) => `& s${i}: (S${i} & # strcat(S${j}, S${j}))`)}.`,
      '1,000,000 characters',
    ],
    [
      'a long chain of classes',
      `class c0 :< top >: top.\n${chain(2000, (i, j) => `class c${i} :< c${j} >: top.`)}`,
      'limit of 300',
    ],
    [
      'a deep structure',
      `base w :<< top >>: r: X0 ${chain(1200, (i, j) => `& t${i}: (X${j} & f: X${i})`)}.`,
      '1,000 levels',
    ],
    [
      'a long chain of references',
      `class n :< top >: top.\nbase b0 :<< n >>: top.\n${chain(205, (i, j) => `base b${i} :<< n >>: @@ b${j} @ n.`)}`,
      'limit of 200',
    ],
  ])('%s', async (_, source, limit) => {
    expect((await diagnose(source)).filter((message) => message.includes('error'))[0]).toContain(limit);
  });
});
