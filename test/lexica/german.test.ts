import { resolve } from 'node:path';
import { alternatives, combinations } from '../../scripts/german-dictionary/features.js';
import { exportedBases } from '../../scripts/german-dictionary/lexc.js';
import { classesFor, measure } from '../../scripts/german-dictionary/measure.js';
import { nouns } from '../../scripts/german-dictionary/nouns.js';
import { shortfalls } from '../../scripts/german-dictionary/report.js';
import { verbs } from '../../scripts/german-dictionary/verbs.js';
import { exceptionRows, writeWordList } from '../../scripts/german-dictionary/word-lists.js';
import { folderWith } from '../helpers/folder.js';

const [LEXICON, GRAMMAR] = [resolve('lexica/german'), resolve('grammars/german.ul')];
const folder = folderWith();
const lines = (text) => text.trim().split(/\s*\n\s*/);
const jsonLines = (text) => lines(text).map((line) => JSON.parse(line));

let exported, rows;
beforeAll(() => {
  exported = folder.lexc('export', LEXICON, '--class', 'entry', '--format', 'jsonl');
  rows = jsonLines(exported.stdout);
}, 60_000);

/** The forms of a base that have these attributes and this agreement, joined by a slash. */
function formsOf(base, attributes, agr) {
  const fits = (value) =>
    (value.agr !== undefined || Object.keys(agr).length === 0) &&
    Object.entries(attributes).every(([name, wanted]) => alternatives(value[name]).includes(wanted)) &&
    combinations(value.agr ?? {}, Object.keys(agr)).some((values) => `${values}` === `${Object.values(agr)}`);
  const forms = rows
    .filter((row) => row.base === base && fits(row.value))
    .flatMap(({ value }) => alternatives(value.orth));
  return [...new Set(forms)].sort().join('/') || '-';
}
const byCase = (base, attributes, agr) =>
  ['nom', 'gen', 'dat', 'acc'].map((each) => formsOf(base, attributes, { ...agr, case: each })).join(' ');
const byPerson = (base, attributes) =>
  ['sg', 'pl']
    .flatMap((number) => ['first', 'second', 'third'].map((person) => formsOf(base, attributes, { number, person })))
    .join(' ');

describe('the lexicon', () => {
  test('builds without a warning', () => {
    expect(exported).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([
    ['Hund', 'Hund Hundes/Hunds Hund/Hunde Hund', 'Hunde Hunde Hunden Hunde'],
    ['Haus', 'Haus Hauses Haus/Hause Haus', 'Häuser Häuser Häusern Häuser'],
    ['Vogel', 'Vogel Vogels Vogel Vogel', 'Vögel Vögel Vögeln Vögel'],
    ['Auto', 'Auto Autos Auto Auto', 'Autos Autos Autos Autos'],
    ['Bus', 'Bus Busses Bus/Busse Bus', 'Busse Busse Bussen Busse'],
    ['Ärztin', 'Ärztin Ärztin Ärztin Ärztin', 'Ärztinnen Ärztinnen Ärztinnen Ärztinnen'],
    ['Mensch', 'Mensch Menschen Menschen Menschen', 'Menschen Menschen Menschen Menschen'],
    ['Name', 'Name Namens Namen Namen', 'Namen Namen Namen Namen'],
    ['Herz', 'Herz Herzens Herzen Herz', 'Herzen Herzen Herzen Herzen'],
    ['Museum', 'Museum Museums Museum Museum', 'Museen Museen Museen Museen'],
    ['Milch', 'Milch Milch Milch Milch', '- - - -'],
    ['Leute', '- - - -', 'Leute Leute Leuten Leute'],
    ['Hans', "Hans Hans' Hans Hans", '- - - -'],
    ['sie', 'sie ihrer ihr sie', 'sie ihrer ihnen sie'],
  ])('declines %s', (base, sg, pl) => {
    expect([byCase(base, {}, { number: 'sg' }), byCase(base, {}, { number: 'pl' })]).toEqual([sg, pl]);
  });

  test.each([
    ['der', 'weak', 'masc', 'der des dem den'],
    ['dieser', 'weak', 'neut', 'dieses dieses diesem dieses'],
    ['kein', 'mixed', 'neut', 'kein keines keinem kein'],
    ['euer', 'mixed', 'masc', 'euer eures eurem euren'],
    ['Beamte', 'mixed', 'masc', 'Beamter Beamten Beamten Beamten'],
    ['rosa', 'strong', 'masc', 'rosa rosa rosa rosa'],
    ['tot', 'strong', 'masc', 'toter toten totem toten'],
    ['tot', 'strong', 'fem', 'tote toter toter tote'],
    ['tot', 'weak', 'neut', 'tote toten toten tote'],
    ['tot', 'mixed', 'neut', 'totes toten toten totes'],
  ])('declines %s in a %s, %s phrase', (base, declension, gender, forms) => {
    expect(byCase(base, {}, { number: 'sg', declension, gender })).toBe(forms);
  });

  test.each([
    ['alt', 'alte ältere älteste'],
    ['müde', 'müde müdere müdeste'],
    ['dunkel', 'dunkle dunklere dunkelste'],
    ['hoch', 'hohe höhere höchste'],
    ['gut', 'gute bessere beste'],
    ['tot', 'tote - -'],
  ])('compares %s', (base, forms) => {
    const agr = { number: 'sg', gender: 'fem', case: 'nom' };
    const declined = (degree) => formsOf(base, { degree }, agr);
    expect(['positive', 'comparative', 'superlative'].map(declined).join(' ')).toBe(forms);
  });

  test.each([
    ['wohnen', 'present', 'indicative', 'wohne wohnst wohnt wohnen wohnt wohnen'],
    ['rechnen', 'present', 'indicative', 'rechne rechnest rechnet rechnen rechnet rechnen'],
    ['reisen', 'present', 'indicative', 'reise reist reist reisen reist reisen'],
    ['sammeln', 'present', 'indicative', 'sammle sammelst sammelt sammeln sammelt sammeln'],
    ['lesen', 'present', 'indicative', 'lese liest liest lesen lest lesen'],
    ['halten', 'present', 'indicative', 'halte hältst hält halten haltet halten'],
    ['wissen', 'present', 'indicative', 'weiß weißt weiß wissen wisst wissen'],
    ['sein', 'present', 'indicative', 'bin bist ist sind seid sind'],
    ['laufen', 'present', 'subjunctive', 'laufe laufest laufe laufen laufet laufen'],
    ['reden', 'past', 'indicative', 'redete redetest redete redeten redetet redeten'],
    ['lesen', 'past', 'indicative', 'las lasest/last las lasen last lasen'],
    ['finden', 'past', 'indicative', 'fand fandest fand fanden fandet fanden'],
    ['denken', 'past', 'subjunctive', 'dächte dächtest dächte dächten dächtet dächten'],
    ['laufen', 'past', 'subjunctive', 'liefe liefest liefe liefen liefet liefen'],
  ])('conjugates %s in the %s %s', (base, tense, mood, forms) => {
    expect(byPerson(base, { tense, mood })).toBe(forms);
  });

  test.each([
    ['arbeiten', 'gearbeitet', 'arbeite'],
    ['besuchen', 'besucht', 'besuch/besuche'],
    ['helfen', 'geholfen', 'hilf'],
    ['schlafen', 'geschlafen', 'schlaf/schlafe'],
    ['aufmachen', 'aufgemacht', 'mach/mache'],
  ])('has the participle and imperative of %s', (base, participle, imperative) => {
    expect(formsOf(base, { vform: 'past_participle' }, {})).toBe(participle);
    expect(formsOf(base, { mood: 'imperative' }, { number: 'sg' })).toBe(imperative);
  });
});

describe('the grammar', () => {
  const GRAMMATICAL = lines(`
    ich sehe dich
    ihm dankt die Lehrerin
    junge Katzen spielen
    sie trinkt kalten Wein
    einem müden Gast schenkt er kein altes Brot
    in einer großen Stadt wohnen wir
    wir wohnen im kleinen Dorf
    der Vogel des Nachbarn fliegt in den Garten
    ein Beamter wartet auf den Zug
    der schlafende Bär ist sehr alt
    dass ihr der Arzt hilft
    dass dem Gast ich dich helfen sah
    dem Arzt sehe ich dich danken
    singen höre ich dich
    ein Lied singen höre ich dich
    ich weiß dass du kommst
    dass du kommst weiß ich
    er will wissen ob du lachst
    weil er müde ist schläft er
    du hast ihn nicht gesehen
    er ist heute gekommen
    dass er das Lied singen können will
    der Brief ist geschrieben worden
    er fängt morgen an
    dass er anfängt
    es hat geregnet
    es gibt Tee`);
  const UNGRAMMATICAL = lines(`
    du sehe mich
    ihn dankt die Lehrerin
    mich lacht
    Katze spielt
    jungen Katzen spielen
    die junge Katzen spielen
    ein müde Gast lacht
    das kleines Pferd lacht
    Gast der lacht
    der Gast müde lacht
    der Gast
    lacht
    lacht der Gast
    heute der Gast lacht
    der Gast lacht den Arzt
    ich schenke dem Gast
    ich gebe das Brot
    wir wohnen
    wir wohnen in eine Stadt
    wir wohnen im dem Dorf
    wir wohnen im kleinem Dorf
    der Stadt wohnen wir in
    den sehe ich Gast
    ich sehe das Dorf Leute
    er wartet an den Zug
    dass der Gast sieht den Arzt
    dass ich dich hörte singen
    ich höre singen dich
    dem Gast das Brot schenke ich
    den Gast weiß ich dass du siehst
    er hat gekommen
    er ist gelacht
    er hat geregnet
    er fängt ein
    dass er fängt an
    er anfängt`);
  const AMBIGUOUS = 'er sieht die Katze in dem Garten spielen';

  let analysesOf;
  beforeAll(() => {
    folder.write('sentences.txt', [...GRAMMATICAL, ...UNGRAMMATICAL, AMBIGUOUS].join('\n'));
    const options = ['--lexicon', LEXICON, '--sentences', 'sentences.txt', '--format', 'jsonl'];
    const { status, stdout, stderr } = folder.lexc('parse', '--grammar', GRAMMAR, ...options);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    analysesOf = new Map(jsonLines(stdout).map(({ sentence, analyses }) => [sentence, analyses]));
  }, 60_000);

  test.each(GRAMMATICAL)('gives one analysis to: %s', (sentence) => expect(analysesOf.get(sentence)).toHaveLength(1));

  test.each(UNGRAMMATICAL)('gives none to: %s', (sentence) => expect(analysesOf.get(sentence)).toEqual([]));

  test('lets a phrase modify the noun or either verb, with one order for each', () => {
    const heads = analysesOf.get(AMBIGUOUS).map(({ edges }) => edges.id.find(([, , label]) => label === 'pp')[0]);
    expect(heads.sort()).toEqual([2, 4, 8]);
  });

  test("lets an infinitive's object climb to the finite verb", () => {
    const [{ edges }] = analysesOf.get('dass dem Gast ich dich helfen sah');
    expect(edges.id).toContainEqual([6, 3, 'iobj']);
    expect(edges.lp).toContainEqual([7, 3, 'mf']);
  });
});

describe('the dictionary script', () => {
  const cell = (SIN, PLU) => ({ SIN, PLU });
  const separated = (...forms) => Object.fromEntries(forms.map((form, index) => [index + 1, [form, 'aus']]));
  // Invented words, in the dictionaries' format. No rule makes Blaufix or gnießt aus.
  const blauf = {
    G: 'M',
    NOM: cell('Blauf', 'Bläufe'),
    GEN: cell('Blaufix', 'Bläufe'),
    DAT: cell('Blaufe', 'Bläufen'),
  };
  const ausgnessen = {
    INF: 'ausgnessen',
    EIZ: 'auszugnessen',
    PA2: ['ausgegnossen'],
    PRÄ: { S: separated('gnesse', 'gnisst', 'gnisst'), P: separated('gnessen', 'gnießt') },
    PRT: { S: separated('gnoss', 'gnossest', 'gnoss') },
  };
  const dictionaries = { noun: new Map([['Blauf', blauf]]), verb: new Map([['ausgnessen', ausgnessen]]) };
  const [parts, names] = [
    [nouns, verbs],
    ['Blauf', 'ausgnessen'],
  ];

  test('tells rules, principal parts and exceptions apart, by the export', async () => {
    folder.write('more/.keep', '');
    writeWordList(folder.path('more/lemmas.tsv'), [
      { base: 'Blauf', ...nouns.row('Blauf', blauf, dictionaries) },
      { base: 'ausgnessen', ...verbs.row('ausgnessen', ausgnessen) },
    ]);
    const compare = () => {
      const bases = exportedBases([LEXICON, folder.path('more')], folder.path('.lexc'), classesFor(parts), names);
      return measure(bases, names, parts, dictionaries);
    };

    const before = await compare();
    const missing = before.flatMap((word) => word.missing);
    expect(missing.map(({ text }) => text)).toEqual(['Blaufix', 'gnießt aus']);
    expect(shortfalls(before)[0]).toMatch('2 forms do not come out');

    writeWordList(folder.path('more/exceptions.tsv'), exceptionRows(missing));
    const after = await compare();
    expect(after.map(({ counts }) => counts)).toMatchObject([
      { forms: 6, fromLemma: 5, listed: 1, missing: 0, added: 5 },
      { forms: 11, fromLemma: 4, fromPart: 3, wholePart: 3, listed: 1, missing: 0 },
    ]);
    expect(shortfalls(after)).toEqual(['fewer than 95% of the forms are by rule']);
  }, 60_000);
});
