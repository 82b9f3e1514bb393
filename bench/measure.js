import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const LEXC = fileURLToPath(new URL('../bin/lexc.js', import.meta.url));
const PEAK = fileURLToPath(new URL('peak-memory.cjs', import.meta.url));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** One run of node, as a whole process. */
export function run(args, cwd, { memory = true } = {}) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, memory ? ['--require', PEAK, ...args] : args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`node ${args.join(' ')}\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(/(\d+) kB\n$/.exec(stderr)?.[1]) / 1024 };
}

/** The median run of each task. The tasks take turns, so that a change in the machine's load hits all alike. */
export function compare(rounds, tasks) {
  const all = Array.from({ length: rounds }, () => Object.values(tasks).map((task) => task()));
  return Object.fromEntries(
    Object.keys(tasks).map((name, index) => {
      const times = all.map((round) => round[index].seconds);
      return [name, { times, seconds: median(times), megabytes: median(all.map((round) => round[index].megabytes)) }];
    }),
  );
}

/** Of two tasks of one comparison. It is taken within each round, since the two medians may be minutes apart. */
export const ratio = (a, b) => median(a.times.map((seconds, round) => seconds / b.times[round])).toFixed(2);

/** The median time in seconds from the end of `edit` to the summary that `build --watch` prints for it. */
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
    const [line] = await once(child.stdout, 'data');
    times.push((performance.now() - start) / 1000);
    if (JSON.parse(line).rebuilt !== 1) throw new Error(`one edit gave ${line}`);
  }
  child.kill();
  return median(times);
}
