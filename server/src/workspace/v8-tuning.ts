// V8's defaults suit a few hot loops on a machine of their own. We have hundreds of rules that are
// all lukewarm, and share the machine with an editor.
import { getHeapStatistics, setFlagsFromString } from "node:v8";

const LARGE_HEAP_BYTES = 70 * 2 ** 20;
/** How far the heap may outgrow what is in use before it is collected. V8's own choice is 300. */
const HEAP_GROWTH_PERCENT = { small: 100, large: 30 };
/** Later versions have a cheaper compiler for lukewarm code, and lack some of the flags. */
const IS_NODE_20 = process.versions.v8.startsWith("11.");

const flags = new Map<string, number>();

function setFlag(name: string, value: number): void {
  if (flags.get(name) === value) return;
  flags.set(name, value);
  setFlagsFromString(`--${name}=${value}`);
}

/** For a process that lives long. Call it after each piece of work. */
export function stayLight(): void {
  const isLarge = getHeapStatistics().used_heap_size > LARGE_HEAP_BYTES;
  setFlag("heap-growing-percent", HEAP_GROWTH_PERCENT[isLarge ? "large" : "small"]);
  inlineLess();
}

/** For a run that needs every core, and is over before most optimising would pay. */
export function optimiseOnlyHotCode(): void {
  inlineLess();
  if (IS_NODE_20) setFlag("interrupt-budget", 300_000);
}

/** The optimising compiler then takes a quarter less time, for code that runs as fast. */
function inlineLess(): void {
  if (IS_NODE_20) setFlag("max-inlined-bytecode-size-cumulative", 200);
}
