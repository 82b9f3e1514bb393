import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const [oniguruma, textmate] = [require('vscode-oniguruma'), require('vscode-textmate')];
const { grammars } = JSON.parse(readFileSync('editors/vscode/package.json', 'utf8')).contributes;

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')))
    .then(() => oniguruma),
  loadGrammar: async (scope) =>
    JSON.parse(readFileSync(`editors/vscode/${grammars.find(({ scopeName }) => scopeName === scope).path}`, 'utf8')),
});

test.each([
  [
    'lex4',
    `class 'a%' :< top >: größe: X & # f("%") \\ 12. % c`,
    {
      class: 'storage',
      "'a%'": 'entity.name.type',
      größe: 'entity.other',
      X: 'variable',
      f: 'entity.name.function',
      '"%"': 'string',
      12: 'constant',
      '% c': 'comment',
    },
  ],
  ['qtype', 'agr >> a-b :: per: person.', { agr: 'entity.name.type', per: 'entity.other', person: 'support.type' }],
  [
    'xdg',
    'defclass "n" Word { dim id { in: {subj?} } } % c',
    {
      defclass: 'storage',
      '"n"': 'entity.name',
      Word: 'variable',
      dim: 'keyword',
      in: 'entity.other',
      '% c': 'comment',
    },
  ],
  [
    'tdl',
    'n_-_le := %suffix (!. ;) +a & [ --S.K #x & ^a;$ ]. ; c',
    {
      'n_-_le': 'entity.name',
      '%suffix (!. ;)': 'string',
      '+a': 'support',
      '--S': 'entity.other',
      '#x': 'variable',
      '^a;$': 'string.regexp',
      '; c': 'comment',
    },
  ],
])('the TextMate grammar of %s tells the parts of a clause', async (language, line, wanted) => {
  const { tokens } = (await registry.loadGrammar(`source.${language}`)).tokenizeLine(line, null);
  const scopes = Object.fromEntries(
    tokens.map(({ startIndex, endIndex, scopes: all }) => [line.slice(startIndex, endIndex), all.at(-1)]),
  );
  expect(scopes).toMatchObject(
    Object.fromEntries(Object.entries(wanted).map(([text, scope]) => [text, expect.stringContaining(scope)])),
  );
});
