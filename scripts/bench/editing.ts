// What a person in the editor waits for, measured over the protocol against the built server.
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";
import { PositionEncoding, Workspace as Ruff } from "@astral-sh/ruff-wasm-nodejs";
import { medians, millisecondsOf, ms, printRow, times } from "./measure";
import type { Sample, Samples } from "./samples";
import { withServer, type Server } from "./server";
import { keystrokesIn } from "./typing";

const WARM_UP_ROUNDS = 40;
const KEYSTROKES = 120;
const OPENINGS = 21;
const STARTS = 9;
const MEMORY = { edits: 10_000, files: 1000, readings: 1000, readingsShown: 10 };

type Timing = () => Promise<number>;

export async function keystroke(samples: Samples): Promise<void> {
  const files = await samples.files();
  const python = files[0] as Sample;
  const typingIn = async (sample: Sample, server: Server): Promise<Timing> => {
    const keys = keystrokesIn(sample);
    await server.open(sample);
    return () => millisecondsOf(() => server.change(sample, keys.next().value));
  };
  for (const sample of files) {
    await withServer(async (server) => {
      const isPython = sample.language === "python";
      const timings = [
        await typingIn(sample, server),
        isPython ? ruffOn(sample) : await typingIn(python, server),
      ] as const;
      await medians(WARM_UP_ROUNDS, timings);
      const [ours, peer] = await medians(KEYSTROKES, timings);
      const detail = `${ms(ours)} for ${sample.lines} lines`;
      if (isPython) {
        const measure = `Keystroke to Ruff, ${sample.name}`;
        return printRow(measure, times(ours / peer), "at most 1.0×", `${detail}; Ruff ${ms(peer)}`);
      }
      printRow(
        `Keystroke a line to Python, ${sample.name}`,
        times(ours / sample.lines / (peer / python.lines)),
        "at most 1.5×",
        `${detail}; Python ${ms(peer)} for ${python.lines}`,
      );
    });
  }
}

export async function scratch(samples: Samples): Promise<void> {
  for (const sample of (await samples.files()).filter(({ language }) => language === "python")) {
    await withServer(async (server) => {
      const opening = async (): Promise<number> => {
        const time = await millisecondsOf(() => server.open(sample));
        await server.close(sample);
        return time;
      };
      const timings = [opening, ruffOn(sample)] as const;
      await medians(OPENINGS, timings);
      const [ours, ruff] = await medians(OPENINGS, timings);
      const measure = `From scratch to Ruff, ${sample.name}`;
      printRow(measure, times(ours / ruff), "at most 3×", `${ms(ours)}; Ruff ${ms(ruff)}`);
    });
  }
}

/** The target is for a short file, where loading is all that counts. */
export async function start(samples: Samples): Promise<void> {
  for (const sample of await samples.files()) {
    const firstDiagnostic = (it: Sample) => (): Promise<number> => {
      const begin = performance.now();
      return withServer(async (server) => {
        await server.open(it);
        return performance.now() - begin;
      });
    };
    const bareNode = (): Promise<number> =>
      millisecondsOf(() => spawnSync(process.execPath, ["-e", "0"]));
    const short = { ...sample, text: SHORT_FILES[sample.language] };
    const [small, whole, node] = await medians(STARTS, [
      firstDiagnostic(short),
      firstDiagnostic(sample),
      bareNode,
    ]);
    printRow(
      `Start to bare Node, short ${sample.language} file`,
      times(small / node),
      "at most 10×",
      `${ms(small)}; Node ${ms(node)}; with ${sample.name} ${ms(whole)}, ${times(whole / node)}`,
    );
  }
}

const SHORT_FILES = {
  python: "def is_missing(value):\n    return value == None\n",
  cpp: "#include <cstddef>\nint* nothing() { return NULL; }\n",
  kotlin: "fun answer(): Int {\n    var result = 42\n    return result\n}\n",
  latex: "A {\\bf bold} word.\n",
};

export async function memory(samples: Samples): Promise<void> {
  const files = await samples.files();
  await withServer(async (server) => {
    const typists = files.map((sample) => ({ sample, keys: keystrokesIn(sample) }));
    for (const sample of files) await server.open(sample);
    const readings: number[] = [];
    for (let edit = 1; edit <= MEMORY.edits; edit++) {
      const { sample, keys } = typists[edit % typists.length] as (typeof typists)[number];
      await server.change(sample, keys.next().value);
      const opened = edit / (MEMORY.edits / MEMORY.files);
      if (Number.isInteger(opened)) {
        const model = files[opened % files.length] as Sample;
        const copy = { ...model, path: join(dirname(model.path), `${opened}-${model.name}`) };
        await server.open(copy);
        await server.close(copy);
      }
      if (edit % (MEMORY.edits / MEMORY.readings) === 0) readings.push(server.residentMegabytes());
    }
    const stride = MEMORY.readings / MEMORY.readingsShown;
    const peaks = Array.from({ length: MEMORY.readingsShown }, (_, part) =>
      Math.max(...readings.slice(part * stride, (part + 1) * stride)),
    );
    printRow(
      `Memory, ${MEMORY.edits} edits and ${MEMORY.files} files`,
      `${Math.max(...readings).toFixed(0)} MB`,
      "under 300 MB",
      `most resident in each tenth: ${peaks.map((it) => it.toFixed(0)).join(" ")}`,
    );
  });
}

function ruffOn({ text }: Sample): Timing {
  const ruff = new Ruff({ lint: { select: ["ALL"] } }, PositionEncoding.Utf16);
  return () => millisecondsOf(() => ruff.check(text));
}
