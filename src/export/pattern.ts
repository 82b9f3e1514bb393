import type { Instance } from '../features/value/instance.js';
import { type Spelling, printConstant, printValue } from '../features/value/print.js';
import type { Output } from '../lex4/syntax/frealize.js';

const bare: Spelling = ({ text }) => text;

/** The pattern of a `frealize` directive, filled in for each instance. */
export function* writePattern(instances: Iterable<Instance>, pattern: Output['pattern']): Generator<string> {
  for (const instance of instances) {
    const texts = pattern.map((item) => {
      const spell = item.quoted ? printConstant : bare;
      if ('text' in item) return spell({ sort: 'atom', text: item.text });
      return item.field === 'value'
        ? printValue(instance.value, Infinity, spell)
        : spell({ sort: 'atom', text: instance[item.field] });
    });
    yield texts.join('');
  }
}
