import { isMainThread } from "node:worker_threads";
import { version } from "../../../package.json";
import { oneOf, UsageError } from "./arguments";
import { complain, EXIT, print } from "./terminal";

const HELP = `What an experienced reviewer would say about your C++, Python, Kotlin or LaTeX.

Usage:
  second-look check [OPTION]... [PATH]...    Review files and folders (by default, this folder)
  second-look rules [--format text|json]     List the rules
  second-look explain ID                     Show a rule's reasons, example and sources
  second-look test [PATH]...                 Run the examples of your team's own rules
  second-look --version                      Print the version

Options of check:
  --all                     Use the thorough profile
  --select ID               Run only this rule, on by default or not; may be repeated
  --since REF               Keep to lines that differ from a git branch, tag or commit
  --fix                     Apply the safe fixes
  --unsafe-fixes            With --fix, also apply those that you should check afterwards
  --format text|json|sarif  How to print the findings
  --jobs N                  Use at most N threads

Exit code: 0 if clean, 1 with findings, 2 on trouble.`;

// Imported on demand, so that each command starts only what it needs.
const COMMANDS = {
  check: async (args: string[]) => (await import("./check")).check(args),
  rules: async (args: string[]) => (await import("./rules")).listRules(args),
  explain: async (args: string[]) => (await import("./rules")).explain(args),
  test: async (args: string[]) => (await import("./test")).test(args),
};

async function run([command, ...args]: string[]): Promise<number> {
  if (command === undefined) throw new UsageError(`A command is missing.\n\n${HELP}`);
  const options = [command, ...(args.includes("--") ? args.slice(0, args.indexOf("--")) : args)];
  if (command === "help" || options.includes("--help") || options.includes("-h")) print(HELP);
  else if (command === "--version" || command === "-v") print(version);
  else {
    const names = Object.keys(COMMANDS) as (keyof typeof COMMANDS)[];
    return COMMANDS[oneOf("command", command, names)](args);
  }
  return EXIT.clean;
}

async function main(): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may stop early.
    if (error.code === "EPIPE") return;
    complain(`The output cannot be written: ${error.message}`);
    process.exit(EXIT.trouble);
  });
  try {
    process.exitCode = await run(process.argv.slice(2));
  } catch (error) {
    const { message, stack = message } = error as Error;
    complain(error instanceof UsageError ? message : `Internal error: ${stack}`);
    process.exitCode = EXIT.trouble;
  }
  exitOnceWritten();
}

/** Left alone, Node would first let its compilers finish optimising code that will not run again. */
function exitOnceWritten(): void {
  process.stdout.write("", (error) => {
    if (!error) process.stderr.write("", () => process.exit());
  });
}

if (isMainThread) void main();
else void import("./threads").then(({ serveAsWorker }) => serveAsWorker());
