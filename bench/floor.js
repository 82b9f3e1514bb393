// The floor for an export: it writes the rows of the noun lexicon by joining strings from a ready table.
// Usage: node floor.js TABLE OUT
import { openSync, readFileSync, writeSync } from 'node:fs';

const [tableFile = '', outFile = ''] = process.argv.slice(2);
/** @type {import('./nouns.js').FloorTable} */
const { paradigms, nouns } = JSON.parse(readFileSync(tableFile, 'utf8'));
const out = openSync(outFile, 'w');
let text = '';
for (const [name, paradigm, stems, knownGender] of nouns) {
  const start = `{"base":${JSON.stringify(name)},"class":"entry","value":{"agr":{"case":"`;
  for (const [num, ending, cases] of paradigms[paradigm] ?? []) {
    const end = `","num":"${num}"},"cat":"n","orth":${JSON.stringify(stems[num] + ending)}}}\n`;
    for (const gender of knownGender ? [knownGender] : ['masc', 'fem', 'neut']) {
      for (const each of cases) text += `${start}${each}","gender":"${gender}${end}`;
    }
  }
  if (text.length < 65_536) continue;
  writeSync(out, text);
  text = '';
}
writeSync(out, text);
