// The cost of the output alone: the rows of the noun lexicon, joined from a table.   node floor.js TABLE OUT
import { openSync, readFileSync, writeSync } from 'node:fs';

const { paradigms, nouns } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const out = openSync(process.argv[3], 'w');
let text = '';
for (const [name, paradigm, stems, known] of nouns) {
  const start = `{"base":${JSON.stringify(name)},"class":"entry","value":{"agr":{"case":"`;
  for (const [num, ending, cases] of paradigms[paradigm]) {
    const end = `","num":"${num}"},"cat":"n","orth":${JSON.stringify(stems[num] + ending)}}}\n`;
    for (const gender of known ? [known] : ['masc', 'fem', 'neut']) {
      for (const each of cases) text += `${start}${each}","gender":"${gender}${end}`;
    }
  }
  if (text.length < 65_536) continue;
  writeSync(out, text);
  text = '';
}
writeSync(out, text);
