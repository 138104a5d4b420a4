import { answersTo, type Advice } from "#rules/rule";

export type Severity = "warning" | "info" | "hint";
export type Level = Severity | "off";
export type Profile = "recommended" | "thorough";

/** Which rules run on one document, and how loudly. Plain data. */
export interface Settings {
  readonly profile: Profile;
  readonly rules?: Readonly<Record<string, Level>>;
  /** Runs only these rules, whether or not they are otherwise on. */
  readonly select?: readonly string[];
}

export function levelOf(rule: Advice, { profile, rules, select }: Settings): Level {
  const usual = rule.kind === "bug" || rule.kind === "safety" ? "warning" : "info";
  let chosen = rules?.[rule.id];
  for (const alias of rule.aliases) chosen ??= rules?.[alias];
  if (!select) return chosen ?? (rule.default || profile === "thorough" ? usual : "off");
  if (!select.some((id) => answersTo(rule, id))) return "off";
  return chosen && chosen !== "off" ? chosen : usual;
}
