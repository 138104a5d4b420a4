// How time and memory grow with the size of a file and of a function.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { LanguageId } from "#syntax/source";
import { mean, median, ms, printRow, times } from "./measure";
import {
  combined,
  ROUNDS,
  slowestFirst,
  timedReviewOf,
  WARM_UP_ROUNDS,
  type Profile,
  type TimedReview,
} from "./profile";
import type { Sample, Samples } from "./samples";

const FACTOR = 10;
const TARGET = 12;
/** Below this, a rule's growth is noise. */
const NOTICEABLE_MILLISECONDS = 3;
const USUAL_PASSAGES = 40;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

/** One function, or one paragraph, made of any number of passages. */
const LONG_FUNCTIONS: Readonly<Record<LanguageId, [string, (n: number) => string, string]>> = {
  python: [
    "def work(items, limit):\n    total = 0\n",
    (n) =>
      `    found_${n} = []\n    for item in items:\n        if item > limit + ${n}:\n` +
      `            found_${n}.append(item * 2)\n    total += len(found_${n})\n`,
    "    return total\n",
  ],
  cpp: [
    "#include <vector>\nint work(const std::vector<int>& items, int limit) {\n  int total = 0;\n",
    (n) =>
      `  std::vector<int> found${n};\n  for (int i = 0; i < items.size(); i++) {\n` +
      `    if (items[i] > limit + ${n}) found${n}.push_back(items[i] * 2);\n  }\n` +
      `  total += found${n}.size();\n`,
    "  return total;\n}\n",
  ],
  kotlin: [
    "fun work(items: List<Int>, limit: Int): Int {\n    var total = 0\n",
    (n) =>
      `    var found${n} = mutableListOf<Int>()\n    for (item in items) {\n` +
      `        if (item > limit + ${n}) found${n}.add(item * 2)\n    }\n` +
      `    total += found${n}.size\n`,
    "    return total\n}\n",
  ],
  latex: [
    "\\documentclass{article}\n\\begin{document}\n",
    (n) =>
      `Step ${n} gives {\\bf more}, e.g. $x_{${n}} = \\sin(y)$ as in \\ref{eq:${n}}...\n` +
      `\\begin{equation}\n  a_{${n}} = \\frac{b}{${n}} \\label{eq:${n}}\n\\end{equation}\nand so on.\n`,
    "\\end{document}\n",
  ],
};

export async function scaling(samples: Samples): Promise<void> {
  for (const sample of await samples.files()) {
    await compare(`Ten times the file, ${sample.name}`, sample, (n) => sample.text.repeat(n));
    const [head, passage, tail] = LONG_FUNCTIONS[sample.language];
    const longFunction = (n: number): string =>
      head + Array.from({ length: n * USUAL_PASSAGES }, (_, it) => passage(it)).join("") + tail;
    await compare(`Ten times the function, ${sample.language}`, sample, longFunction);
  }
}

async function compare(
  measure: string,
  sample: Sample,
  textOf: (n: number) => string,
): Promise<void> {
  const reviewSmall = await timedReviewOf({ ...sample, text: textOf(1) });
  const reviewLarge = await timedReviewOf({ ...sample, text: textOf(FACTOR) });
  // The two take turns at the same amount of text, so that pauses and busy moments hit both alike.
  const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () => ({
    small: combined(
      Array.from({ length: FACTOR }, () => reviewSmall().profile),
      mean,
    ),
    large: reviewLarge().profile,
  })).slice(WARM_UP_ROUNDS);
  const typical = (size: "small" | "large"): Profile =>
    combined(
      rounds.map((round) => round[size]),
      median,
    );
  const [small, large] = [typical("small"), typical("large")];
  const ratio = median(rounds.map((round) => round.large.total / round.small.total));

  const megabytes = megabytesHeldBy(reviewLarge, 1);
  const memoryRatio = megabytes / megabytesHeldBy(reviewSmall, FACTOR);
  const memory = `memory ${times(memoryRatio)}, ${megabytes.toFixed(1)} MB`;
  const detail = `${ms(small.total)} to ${ms(large.total)}; ${memory}`;
  printRow(measure, times(ratio), `at most ${TARGET}×`, detail);
  for (const [rule, time] of slowestFirst(large.byRule)) {
    const growth = time / (small.byRule.get(rule) ?? NaN);
    if (time < NOTICEABLE_MILLISECONDS || growth < 2 * TARGET) continue;
    console.log(`  ${times(growth).padStart(8)} to ${ms(time)}  ${rule.id}`);
  }
}

/** On the JavaScript heap, as the mean of some copies: one small review is lost in its noise. */
function megabytesHeldBy(review: TimedReview, copies: number): number {
  const held: unknown[] = [];
  // In a function of its own, or this one's frame would keep a copy alive.
  function holdCopy(): void {
    held.push(review().result);
  }
  for (let copy = 0; copy <= copies; copy++) holdCopy();
  const before = heapMegabytes();
  // The last review stays alive: collecting it would discard optimised code too.
  held.splice(0, copies);
  return (before - heapMegabytes()) / copies;
}

function heapMegabytes(): number {
  // Twice, as what is held weakly goes only in the second pass.
  collectGarbage();
  collectGarbage();
  return process.memoryUsage().heapUsed / 2 ** 20;
}
