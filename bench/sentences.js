// Sentences of growing length for the grammars that come with lexc.

/** @type {(words: string[], count: number) => (string | undefined)[]} */
const repeat = (words, count) => Array.from({ length: count }, (_, index) => words[index % words.length]);

/**
 * A Dutch clause with cross-serial dependencies, which has one analysis.
 * @param {number} verbs
 */
export const crossSerial = (verbs) =>
  [
    'omdat',
    ...repeat(['ik', 'Cecilia', 'Henk'], verbs),
    'zag',
    ...repeat(['helpen', 'laten'], verbs - 2),
    'zwemmen',
  ].join(' ');

/**
 * An English sentence with prepositional phrases. The number of its analyses is a Catalan number.
 * @param {number} phrases
 */
export const attachments = (phrases) =>
  ['Peter sees a cat', ...repeat(['in the garden', 'with a dog'], phrases)].join(' ');

/** Two principles as a textbook would state them, with no thought for the solver. */
export const PLAIN_PRINCIPLES = `
defprinciple "principle.tree" {
  dims {D}
  constraints {
    ~exists V: dom(V V D)
    exists Root: forall V: V = Root <=> ~exists M: edge(M V D)
    forall V: forall A: forall B: edge(A V D) & edge(B V D) => A = B
    forall V: forall W: forall K: forall L: dom(V W K D) & dom(V W L D) => K = L
  }
}
defprinciple "principle.projectivity" {
  dims {D}
  constraints {
    forall V: forall A: forall B: forall C: domeq(V A D) & domeq(V C D) & A < B & B < C => domeq(V B D)
  }
}`;
