import { spawnSync } from "node:child_process";

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >>> 1] ?? NaN;
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of each timing. They take turns, so that a busy moment slows all of them alike. */
export async function medians<const T extends readonly ((round: number) => Promise<number>)[]>(
  rounds: number,
  timings: T,
): Promise<{ [Index in keyof T]: number }> {
  const times = timings.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, time] of timings.entries()) times[index]?.push(await time(round));
  }
  return times.map(median) as { [Index in keyof T]: number };
}

export function isInstalled(program: string): boolean {
  return !spawnSync(program, ["--version"], { stdio: "ignore" }).error;
}

export function ms(milliseconds: number): string {
  return `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;
}

export function times(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
}

export function printRow(measure: string, result: string, target: string, detail: string): void {
  console.log(`${measure.padEnd(46)} ${result.padStart(8)}  ${target.padEnd(14)} ${detail}`);
}
