import { Search } from './search.js';
import { type NodeValue, Tag, type Value } from './value.js';

/** The number of readings of a value, equal ones included. */
export function countReadings(value: Value): number {
  if (value[0] === Tag.choice) return value[2].reduce((sum, each) => sum + countReadings(each), 0);
  if (value[0] === Tag.structure) return value[4].reduce((product, each) => product * countReadings(each), 1);
  return 1;
}

/** Visits each reading: the value with every disjunction replaced by one of its alternatives. */
export function forEachReading(root: Value, visit: (reading: Value) => void): void {
  const search = new Search();
  // A shared choice may turn out to be a constant, which is not shared but repeated, or a node with an id of its own.
  const standIns = new Map<number, Value>();

  const read = (value: Value): Value => {
    if (value[0] === Tag.reference) return standIns.get(value[1]) ?? value;
    if (value[0] === Tag.structure) {
      const [tag, id, type, features, values] = value;
      return values.length > 0 ? [tag, id, type, features, values.map(read)] : value;
    }
    if (value[0] !== Tag.choice) return value;
    const [, id, alternatives] = value;
    const taken = read(search.pick(alternatives));
    if (id === 0) return taken;
    if (taken[0] !== Tag.constant && taken[1] === 0) return taken.with(1, id) as unknown as NodeValue;
    standIns.set(id, taken[0] === Tag.constant ? taken : [Tag.reference, taken[1]]);
    return taken;
  };

  search.explore(() => {
    standIns.clear();
    visit(read(root));
    return false;
  });
}
