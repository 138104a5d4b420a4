// Speed and memory with every rule on, as ratios to peers in the same run.
// npm run bench -- [keystroke|scratch|check|start|scaling|memory|rules]... [FILE|FOLDER]...
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { keystroke, memory, scratch, start } from "./bench/editing";
import { check } from "./bench/folders";
import { rules } from "./bench/profile";
import { Samples } from "./bench/samples";
import { scaling } from "./bench/scaling";

// Reading certificates can double the start of a bare Node, which would flatter the ratios to it.
delete process.env.NODE_EXTRA_CA_CERTS;

const PARTS = { keystroke, scratch, check, start, scaling, memory, rules };

async function main(args: readonly string[]): Promise<void> {
  const isPart = (arg: string): boolean => Object.hasOwn(PARTS, arg);
  const named = args.filter(isPart);
  // npm runs a script in the project's root, wherever it was called.
  const paths = args
    .filter((it) => !isPart(it))
    .map((it) => resolve(process.env.INIT_CWD ?? "", it));
  const folder = mkdtempSync(join(tmpdir(), "second-look-bench-"));
  try {
    const samples = await Samples.of(paths, folder);
    console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
    for (const [name, part] of Object.entries(PARTS)) {
      if (named.length > 0 && !named.includes(name)) continue;
      await part(samples).catch((error: Error) => {
        console.error(`${name} failed: ${error.message}`, error.cause ?? "");
        process.exitCode = 1;
      });
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

main(process.argv.slice(2))
  .catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  })
  // Left alone, Node would first let its compilers finish optimising code that will not run again.
  .finally(() => process.exit());
