import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { Baselines } from "../workspace/git";
import { optimiseOnlyHotCode } from "../workspace/v8-tuning";
import { Workspace } from "../workspace/workspace";
import { FileChecker, type CheckOptions, type Target } from "./check-file";
import type { FileReport } from "./report";
import { printable } from "./terminal";

/** A thread has to load and warm up for itself, which less code than this does not repay. */
const BYTES_PER_THREAD = 400_000;

/** What every thread gets. Each takes the next file by counting `taken` up. */
interface Work {
  readonly options: CheckOptions;
  readonly targets: readonly Target[];
  readonly taken: Int32Array;
}

type OnReport = (index: number, report: FileReport) => void;

export interface Run {
  readonly options: CheckOptions;
  /** That of the main thread, which works too. */
  readonly checker: FileChecker;
  readonly mostThreads: number;
  /** In the order in which the files are done. */
  onReport(report: FileReport): void;
}

/** The reports, in the order of the targets. */
export async function checkAll(given: readonly Target[], run: Run): Promise<FileReport[]> {
  // Largest first, so that no thread is left with a long file at the end.
  const targets = given.toSorted((left, right) => right.size - left.size);
  const work = { options: run.options, targets, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const bytes = targets.reduce((sum, { size }) => sum + size, 0);
  const threads = Math.min(run.mostThreads, targets.length, Math.ceil(bytes / BYTES_PER_THREAD));

  optimiseOnlyHotCode();
  const reports = new Map<Target | undefined, FileReport>();
  let finish = (): void => {};
  const allReported = new Promise<void>((resolve) => (finish = resolve));
  const onReport: OnReport = (index, report) => {
    reports.set(targets[index], report);
    run.onReport(report);
    if (reports.size === targets.length) finish();
  };

  let failure = "";
  const workers = Array.from({ length: Math.max(0, threads - 1) }, () =>
    // The command line serves as its own worker: see main.ts.
    new Worker(join(__dirname, "../cli.js"), { workerData: work })
      .on("message", (message: Parameters<OnReport>) => onReport(...message))
      .on("error", ({ code, message }: NodeJS.ErrnoException) => {
        failure = code === "ERR_WORKER_OUT_OF_MEMORY" ? "out of memory: try `--jobs 1`" : message;
      }),
  );
  const exits = workers.map((worker) => new Promise((resolve) => worker.on("exit", resolve)));
  await takeTurns(work, run.checker, onReport);
  await Promise.race([allReported, Promise.all(exits)]);
  for (const worker of workers) void worker.terminate();

  return given.map((target) => {
    const trouble = `${printable(target.shown)} is not checked: its thread stopped (${failure})`;
    return reports.get(target) ?? { findings: [], fixed: 0, isSkipped: true, troubles: [trouble] };
  });
}

export function serveAsWorker(): Promise<void> {
  const work = workerData as Work;
  const workspace = new Workspace({ areUnchanging: !work.options.fix });
  const checker = new FileChecker(work.options, workspace, new Baselines());
  return takeTurns(work, checker, (...message) => parentPort?.postMessage(message));
}

async function takeTurns(work: Work, checker: FileChecker, onReport: OnReport): Promise<void> {
  for (;;) {
    const index = Atomics.add(work.taken, 0, 1);
    const target = work.targets[index];
    if (!target) return;
    onReport(index, await checker.check(target));
    // Lets the other threads' reports in.
    await setImmediate();
  }
}
