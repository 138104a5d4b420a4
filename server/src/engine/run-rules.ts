import { languageOf } from "#languages/registry";
import type { Reach, Report, Visitor } from "#rules/detector";
import type { Fix } from "#rules/fix";
import type { Rule } from "#rules/rule";
import { byPosition } from "#syntax/edits";
import { LIMITS, tooManyFindings, tooSlow } from "#syntax/limits";
import { Node } from "#syntax/node";
import type { Span } from "#syntax/source";
import type { Tree } from "#syntax/tree";
import type { Finding, RuleErrorHandler } from "./finding";
import { finishFix } from "./finish-fix";
import { levelOf, type Settings, type Severity } from "./settings";
import { isSuppressed } from "./suppression";

/** Reading the clock costs more than most visits do. */
const VISITS_PER_CLOCK_READING = 256;

interface Run {
  readonly deadline: number;
  readonly onRuleError: RuleErrorHandler;
  readonly isThorough: boolean;
}

/** Hands each rule the nodes of the kinds that it asked for. May throw a `LimitError`. */
export function runRules(
  tree: Tree,
  rules: readonly Rule[],
  settings: Settings,
  onRuleError: RuleErrorHandler,
): Finding[] {
  const deadline = performance.now() + LIMITS.seconds * 1000;
  const findings: Finding[] = [];
  const applies = applicabilityIn(tree);
  const run = { deadline, onRuleError, isThorough: settings.profile === "thorough" };
  for (const rule of rules) {
    const level = levelOf(rule, settings);
    if (level === "off" || !applies(rule)) continue;
    try {
      runRule(tree, rule, level, run)?.forEach((found) => findings.push(found));
    } catch (error) {
      if (performance.now() <= deadline) onRuleError(rule, error);
    }
    if (findings.length > LIMITS.findings) throw tooManyFindings();
    if (performance.now() > deadline) throw tooSlow();
  }
  return findings.sort(byPosition);
}

function applicabilityIn(tree: Tree): (rule: Rule) => boolean {
  const language = languageOf(tree.root);
  const dialect = language.dialectOf?.(tree);
  return (rule) => {
    if (dialect !== undefined && !rule.alsoIn.includes(dialect)) return false;
    if (rule.detector.reach === "file" && tree.errors.length > 0) return false;
    return rule.since === undefined || (language.supports?.(tree, rule.since) ?? true);
  };
}

function runRule(
  tree: Tree,
  rule: Rule,
  severity: Severity,
  { deadline, onRuleError, isThorough }: Run,
): ReadonlyMap<string, Finding> | undefined {
  const { visitors } = rule.detector;
  // An explanation claims nothing about the code around its construct.
  const reach = rule.kind === "explain" ? "place" : rule.detector.reach;
  // Most rules find nothing.
  let findings: Map<string, Finding> | undefined;
  const report: Report = (place, message, buildFix, isMinor) => {
    if ((isMinor && !isThorough) || (findings?.size ?? 0) > LIMITS.findings) return;
    const { start, end } = place;
    // An empty node is one that the parser made up.
    if (place instanceof Node && start === end) return;
    if (!isBelievable(tree, place, reach) || isSuppressed(tree, rule, start)) return;
    const key = `${start}-${end}`;
    const fix = onDemand(tree, buildFix, (error) => onRuleError(rule, error));
    findings ??= new Map();
    if (!findings.has(key)) findings.set(key, { rule, severity, start, end, message, fix });
  };
  let visits = 0;
  for (const kind in visitors) {
    const visit = visitors[kind] as Visitor;
    const nodes = kind === "file" ? [tree.root] : tree.ofKind(kind);
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] as Node;
      if (++visits % VISITS_PER_CLOCK_READING === 0 && performance.now() > deadline)
        throw tooSlow();
      try {
        visit(node, report);
      } catch (error) {
        // A broken node may lack any of its parts, and no rule has to allow for that.
        if (node === tree.root || !node.isBroken || !(error instanceof TypeError)) throw error;
      }
    }
  }
  return findings;
}

function isBelievable(tree: Tree, place: Span, reach: Reach): boolean {
  const language = languageOf(tree.root);
  if (tree.errors.length === 0 && !language.hasHiddenCode) return true;
  if (tree.isBroken(place)) return false;
  if (reach === "place") return true;
  const node = place instanceof Node && place.parent ? place : tree.root.nodeAt(place);
  const statement = language.statementOf(node);
  if (reach === "function") {
    const area = language.functionOf(node);
    return area ? !area.isBroken && !language.hasHiddenCode?.(area) : !statement.isBroken;
  }
  if (statement === tree.root) return true;
  // A mistake in the body of an `if` says nothing about its condition.
  const body = statement.get("body") ?? statement.get("consequence");
  const isInHeader = body !== undefined && place.end <= body.start;
  if (isInHeader) return !tree.isBroken({ start: statement.start, end: body.start - 1 });
  return !statement.isBroken;
}

function onDemand(
  tree: Tree,
  build: (() => Fix | undefined) | undefined,
  onError: (error: unknown) => void,
): () => Fix | undefined {
  let pending = build;
  let fix: Fix | undefined;
  return () => {
    try {
      const built = pending?.();
      const touchesError = built?.edits.some((edit) => !edit.shared && tree.isBroken(edit));
      if (built && !touchesError) fix = finishFix(tree, built);
    } catch (error) {
      onError(error);
    }
    pending = undefined;
    return fix;
  };
}
