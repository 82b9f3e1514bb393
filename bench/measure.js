// Measures the time and memory of whole processes.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const LEXC = fileURLToPath(new URL('../bin/lexc.js', import.meta.url));
const PEAK = fileURLToPath(new URL('peak-memory.cjs', import.meta.url));

/**
 * @typedef {{ seconds: number, megabytes: number }} Cost
 * @typedef {Cost & { times: number[] }} Medians The medians of several rounds, and each round's time.
 */

/** @param {readonly number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/**
 * Runs Node once, as a process of its own. With `maxSeconds`, a longer run throws ETIMEDOUT.
 * @param {string[]} args
 * @param {string} cwd
 * @returns {Cost}
 */
export function run(args, cwd, { memory = true, maxSeconds = 0 } = {}) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(process.execPath, memory ? ['--require', PEAK, ...args] : args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
    timeout: maxSeconds * 1000,
    killSignal: 'SIGKILL',
  });
  if (error) throw error;
  if (status !== 0) throw new Error(`node ${args.join(' ')}\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(/(\d+) kB\n$/.exec(stderr)?.[1]) / 1024 };
}

/**
 * Runs each task several times. The tasks take turns, so that a change in the machine's load hits all alike.
 * @template {string} Name
 * @param {number} rounds
 * @param {Record<Name, () => Cost>} tasks
 * @returns {Record<Name, Medians>}
 */
export function compare(rounds, tasks) {
  const series = Object.entries(tasks).map(([name, task]) => ({ name, task, costs: /** @type {Cost[]} */ ([]) }));
  for (let round = 0; round < rounds; round++) for (const { task, costs } of series) costs.push(task());
  const results = series.map(({ name, costs }) => {
    const times = costs.map(({ seconds }) => seconds);
    return [name, { times, seconds: median(times), megabytes: median(costs.map(({ megabytes }) => megabytes)) }];
  });
  return Object.fromEntries(results);
}

/**
 * How many times as long as `b` the task `a` takes. It is the median of the ratios within each round, since the two
 * median times may have been measured minutes apart.
 * @param {Medians} a
 * @param {Medians} b
 */
export const ratio = (a, b) => median(a.times.map((seconds, round) => seconds / (b.times[round] ?? NaN))).toFixed(2);

/**
 * The median time in seconds from the end of `edit` to the summary that `build --watch` prints for it.
 * @param {number} rounds
 * @param {string} cwd
 * @param {() => void} edit
 */
export async function watchLatency(rounds, cwd, edit) {
  const child = spawn(process.execPath, [LEXC, 'build', '.', '--watch', '--json'], {
    cwd,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const times = [];
  await once(child.stdout, 'data');
  while (times.length < rounds) {
    edit();
    const start = performance.now();
    const line = String(await once(child.stdout, 'data'));
    times.push((performance.now() - start) / 1000);
    /** @type {{ rebuilt: number }} */
    const summary = JSON.parse(line);
    if (summary.rebuilt !== 1) throw new Error(`one edit gave ${line}`);
  }
  child.kill();
  return median(times);
}
