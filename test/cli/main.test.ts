import { lstatSync, statSync, symlinkSync, chmodSync } from 'node:fs';
import { NOUN, folderWith, manyNouns } from '../helpers/folder.js';

const folder = folderWith({
  'a.lx': NOUN + manyNouns(5000),
  'bad.lx': `${NOUN}base w :<< nuon >>: top.`,
  'wide.lx': 'base w :<< top >>: a: (1 \\ 2 \\ 3).',
  't.sig': 'top >> a, b. a >> c, d. b >> c, d.',
  'pairs.tsv': 'a\tb\r\n\r\n"c";"d"\r\n;\r\n',
});

test.each([
  [[], 'name a command'],
  [['biuld'], "did you mean 'build'"],
  [['build'], 'SOURCES is missing'],
  [['build', 'a.lx', '--wacth'], "unknown option --wacth; did you mean '--watch'?"],
  [['clean', 'a.lx'], "unexpected argument 'a.lx'"],
  [['build', 'a.lx', '--jobs', '0'], '--jobs takes a whole number'],
  [['export', 'a.lx', '--format', 'xml'], 'xml'],
  [['export', 'a.lx', '--out', 'a.lx'], 'source file'],
  [['types', 'glb', 'a', '--source', 't.sig'], 'two or more types'],
  [['eval', 'a', '--max-depth'], 'max-depth'],
])('%j is a wrong call', (args, message) => {
  expect(folder.lexc(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test.each([
  [['export', 'a.lx', '--class', 'plurl'], "unknown class 'plurl'; did you mean 'plural'?"],
  [['export', 'wide.lx', '--base', 'ww'], "unknown base 'ww'; did you mean 'w'?"],
  [['export', 'wide.lx', '--expand', '--max-expansion', '2'], 'wide.lx:1:6: error: base w expands to 3 readings'],
  [['export', 'wide.lx', '--out', 'no/such/folder'], 'cannot write no/such/folder: no such file or directory'],
  [['export', 'bad.lx'], 'bad.lx:3:12: error'],
  [['build', 'wide.lx', '--store', 'a.lx'], 'cannot write the store in a.lx'],
  [['types', 'glb', 'a', 'bb', '--source', 't.sig'], "unknown type 'bb'; did you mean 'b'?"],
])('%j is an error in the input', (args, message) => {
  expect(folder.lexc(...args)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(message) });
});

test('each command has a help with an example', () => {
  for (const name of ['build', 'export', 'eval', 'types', 'clean']) {
    expect(folder.lexc('--help').stdout).toContain(`lexc ${name}`);
    expect(folder.lexc(name, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Examples:\n  lexc ${name}`),
    });
  }
});

test('build prints its summary also when there are errors', () => {
  const { status, stdout } = folder.lexc('build', 'bad.lx', 't.sig', '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { bases: 1, instances: 0, types: 4, glbTypes: 1, errors: 1 }]);
});

test('export selects bases and classes', () => {
  const { stdout } = folder.lexc('export', '--base', 'w0', '--class', 'plural', 'a.lx', '--format', 'jsonl');
  expect(stdout).toBe('{"base":"w0","class":"plural","value":{"orth":"stem0s","stem":"stem0"}}\n');
});

test('a failed export leaves the earlier file, and a good one keeps its link and mode', () => {
  folder.write('real.json', 'earlier');
  chmodSync(folder.path('real.json'), 0o600);
  symlinkSync('real.json', folder.path('out.json'));
  expect(folder.lexc('export', 'bad.lx', '--out', 'out.json').status).toBe(1);
  expect(folder.read('real.json')).toBe('earlier');
  expect(folder.lexc('export', 'wide.lx', '--out', 'out.json').status).toBe(0);
  expect(JSON.parse(folder.read('real.json')).rows).toHaveLength(1);
  expect([
    lstatSync(folder.path('out.json')).isSymbolicLink(),
    statSync(folder.path('real.json')).mode & 0o777,
  ]).toEqual([true, 0o600]);
});

test('a pipe gets no progress bar, and may close early', () => {
  const { status, stdout, stderr } = folder.shell('set -o pipefail; lexc export a.lx --format jsonl | head -n 1');
  expect([status, stdout.split('\n').length, stderr]).toEqual([0, 2, '']);
});

test('eval takes its expression as written, and says why there is no result', () => {
  expect(folder.lexc('eval', '--json', '007').stdout).toBe('[7]\n');
  expect(folder.lexc('eval', '--json', 'a & b')).toMatchObject({
    status: 1,
    stdout: '[]\n',
    stderr: expect.stringContaining('clashes'),
  });
});

test('types answers for each line of a file', () => {
  expect(folder.lexc('types', 'glb', '--pairs', 'pairs.tsv', '--json', '--source', 't.sig').stdout).toBe(
    '["c","d"]\n[]\n',
  );
});
