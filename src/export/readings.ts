import { type Diagnostic, error, grouped } from '../diagnostics/diagnostic.js';
import { countReadings, forEachReading } from '../features/value/readings.js';
import type { Value } from '../features/value/value.js';

export function totalReadings(values: readonly Value[]): number {
  return values.reduce((sum, value) => sum + countReadings(value), 0);
}

/** The values, or with `expand` all their readings, written by `write` and without repetitions. */
export function writeDistinct(values: readonly Value[], expand: boolean, write: (value: Value) => string): string[] {
  const texts = new Set<string>();
  for (const value of values) {
    if (expand) forEachReading(value, (reading) => texts.add(write(reading)));
    else texts.add(write(value));
  }
  return [...texts];
}

export function tooManyReadings<Place>(subject: string, count: number, limit: number, at: Place): Diagnostic<Place> {
  const amount = count > Number.MAX_SAFE_INTEGER ? 'countless' : grouped(count);
  const message = `${subject} expands to ${amount} readings, more than the limit of ${grouped(limit)}`;
  return error('limit', message, at, { help: 'leave out --expand, or raise --max-expansion' });
}
