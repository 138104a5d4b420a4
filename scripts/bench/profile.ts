// Where the time goes, measured on the engine itself.
import type { Rule } from "#rules/rule";
import { bundledEngine } from "./bundled-engine";
import { median, ms, printRow } from "./measure";
import type { Sample, Samples } from "./samples";

export const WARM_UP_ROUNDS = 2;
export const ROUNDS = 7;
const SLOWEST_SHOWN = 20;

export interface Profile {
  readonly parse: number;
  readonly total: number;
  /** A fact that several rules share is charged to the first that asks for it. */
  readonly byRule: ReadonlyMap<Rule, number>;
}

export async function rules(samples: Samples): Promise<void> {
  for (const sample of await samples.files()) {
    const review = await timedReviewOf(sample);
    const runs = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () => review().profile);
    const { parse, total, byRule } = combined(runs.slice(WARM_UP_ROUNDS), median);
    const detail = `parsing ${ms(parse)}, ${byRule.size} rules ${ms(total - parse)}; the slowest:`;
    printRow(`Rules, ${sample.name}`, ms(total), "", detail);
    for (const [{ id }, time] of slowestFirst(byRule).slice(0, SLOWEST_SHOWN)) {
      console.log(`  ${time.toFixed(2).padStart(8)} ms  ${id}`);
    }
  }
}

/** Each call reviews from scratch. Holding `result` keeps the tree, its facts and the findings. */
export type TimedReview = () => { profile: Profile; result: unknown };

export async function timedReviewOf({ language: id, text, path }: Sample): Promise<TimedReview> {
  const { loadKnowledge, Reviewer } = bundledEngine();
  const { language, rules: all } = await loadKnowledge(id);
  const advising = all.filter(({ kind }) => kind !== "explain");
  return () => {
    const reviewer = new Reviewer(language, (rule, error) => {
      throw new Error(`${rule.id} threw`, { cause: error });
    });
    const start = performance.now();
    const tree = reviewer.parse({ language: id, text, path });
    const parse = performance.now() - start;
    const byRule = new Map<Rule, number>();
    const result = advising.map((rule) => {
      const begin = performance.now();
      const review = reviewer.reviewTree(tree, [rule], { profile: "thorough" });
      byRule.set(rule, performance.now() - begin);
      return review;
    });
    const total = performance.now() - start;
    reviewer.dispose();
    return { profile: { parse, total, byRule }, result };
  };
}

export function combined(runs: readonly Profile[], typical: (times: number[]) => number): Profile {
  const of = (pick: (run: Profile) => number): number => typical(runs.map(pick));
  const timed = [...(runs[0]?.byRule.keys() ?? [])];
  return {
    parse: of((run) => run.parse),
    total: of((run) => run.total),
    byRule: new Map(timed.map((rule) => [rule, of((run) => run.byRule.get(rule) ?? 0)])),
  };
}

export function slowestFirst(byRule: Profile["byRule"]): [Rule, number][] {
  return [...byRule].sort(([, left], [, right]) => right - left);
}
