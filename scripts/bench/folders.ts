// `second-look check` on a folder against each language's usual linter. ChkTeX has no way to use a
// second core; the others use every one.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { LanguageId } from "#syntax/source";
import { runTool } from "../compile/compiler";
import { ROOT } from "../knowledge/read-rules";
import { isInstalled, mean, medians, millisecondsOf, ms, printRow, times } from "./measure";
import type { Folder, Samples } from "./samples";

interface Peer {
  readonly program: string;
  /** The command lines to run; they share the cores. */
  commands(folder: Folder): string[][];
}

const CORES = availableParallelism();
const ROUNDS = 3;
const TIDY_CHECKS = "bugprone-*,cppcoreguidelines-*,misc-*,modernize-*,performance-*,readability-*";

const PEERS: Partial<Record<LanguageId, Peer>> = {
  python: {
    program: "pylint",
    commands: ({ files }) => [[`--jobs=${CORES}`, "--persistent=n", "--exit-zero", ...files]],
  },
  cpp: {
    program: "clang-tidy",
    commands: ({ files, path }) => {
      const flags = ["-x", "c++", "-std=c++20", `-I${path}`, `-I${join(path, "include")}`];
      return files.map((file) => ["--quiet", `--checks=-*,${TIDY_CHECKS}`, file, "--", ...flags]);
    },
  },
  latex: { program: "chktex", commands: ({ files }) => [["--quiet", "--inputfiles=0", ...files]] },
};

export async function check(samples: Samples): Promise<void> {
  for (const folder of await samples.folders()) {
    const peer = PEERS[folder.language];
    const timeOurs = (): Promise<number> => millisecondsOf(() => runOurs(folder));
    const detailOf = (time: number): string => `${ms(time)} for ${folder.files.length} files`;
    if (!peer || !isInstalled(peer.program)) {
      const why = peer ? `${peer.program} is not installed` : "no peer";
      const [ours] = await medians(ROUNDS, [timeOurs]);
      printRow(`check, ${folder.name}`, "", "", `${detailOf(ours)}; ${why}`);
      continue;
    }
    const isQuick = folder.language === "latex";
    const timePeer = (): Promise<number> => millisecondsOf(() => runPeer(peer, folder));
    const [ours, theirs] = isQuick
      ? await medians(ROUNDS, [timeOurs, timePeer])
      : await aroundOneRun(timeOurs, timePeer);
    const both = `${detailOf(ours)}; ${peer.program} ${ms(theirs)}`;
    if (isQuick) {
      printRow(`check to chktex, ${folder.name}`, times(ours / theirs), "at most 2×", both);
    } else {
      printRow(
        `${peer.program} to check, ${folder.name}`,
        times(theirs / ours),
        "at least 20×",
        both,
      );
    }
  }
}

/** A slow peer runs once. We run before and after it, as the machine's speed drifts meanwhile. */
async function aroundOneRun(
  timeOurs: () => Promise<number>,
  timePeer: () => Promise<number>,
): Promise<[ours: number, theirs: number]> {
  const [before] = await medians(ROUNDS, [timeOurs]);
  const theirs = await timePeer();
  const [after] = await medians(ROUNDS, [timeOurs]);
  return [mean([before, after]), theirs];
}

async function runOurs({ files, path }: Folder): Promise<void> {
  const args = [join(ROOT, "dist/cli.js"), "check", "--all", ...files];
  const { output } = await runTool(process.execPath, args, path);
  if (!/^Checked \d/m.test(output)) throw new Error(`check failed: ${output.slice(-500)}`);
}

async function runPeer(peer: Peer, folder: Folder): Promise<void> {
  const queue = peer.commands(folder).values();
  async function work(): Promise<void> {
    // From the project's root, where no file of the folder can shadow a module of the linter's.
    for (const args of queue) await runTool(peer.program, args, ROOT);
  }
  await Promise.all(Array.from({ length: CORES }, work));
}
