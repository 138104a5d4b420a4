import { storeInto } from "#python/bindings";
import { isMethodName } from "#python/calls";
import { mentionsOf } from "#python/changes";
import { isOnlyTested } from "#python/conditions";
import { freshName } from "#python/editing";
import { isTestFile } from "#python/files";
import { loopLeftBy } from "#python/flow";
import { DISPLAYS, SCALAR_LITERALS } from "#python/kinds";
import { numberOf } from "#python/literals";
import { isLibraryModule, isSettledCode } from "#python/program-shape";
import { dependsOnItsScope } from "#python/purity";
import { isParameter, scopeOf, variableOf } from "#python/scopes";
import { assignmentOf, headerOf, isDefinition, operatorOf, termsOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect, forKinds, minorIf, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import { findRepetitions, type Repetition } from "#syntax/duplicates";
import { editedText, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode, sizeOf } from "#syntax/similarity";

const LONGEST_GROUP = 6;
const NODES_PER_CHANGE = 12;
const FEWEST_CONSECUTIVE = 6;

export default detect("statement", {
  ...forKinds(["block", "module"], checkStatements),
  ...forKinds(["boolean_operator", "binary_operator"], checkChain),
  tuple: checkLiteral,
  list(literal, report) {
    checkLiteral(literal, report);
    checkItems(literal, report);
  },
});

function checkStatements(block: Node, report: Report): void {
  if (block.children.length < 3 || block.parent?.is(["class_definition", "match_statement"]))
    return;
  for (const repetition of findRepetitions(block.children, LONGEST_GROUP, 2, NODES_PER_CHANGE)) {
    const { groups, varying } = repetition;
    const first = groups[0]?.[0] as Node;
    if (!isLoopInDisguise(repetition) || isDeliberate(first)) continue;
    const changing = varying.flatMap(
      (leaves) => leaves.find((leaf) => !leaf.is("string_start")) ?? leaves[0] ?? [],
    );
    const over =
      changing.length > 0 ? ` over ${changing.slice(0, 2).map(quote).join(", ")} and so on` : "";
    const isMinor =
      changing.length > 0 &&
      isSettledCode(block.tree) &&
      !outweighsItsTable(groups, varying[0] ?? []);
    const say = minorIf(isMinor, report);
    say(
      headerOf(first),
      `This step is written out ${groups.length} times. Use a loop${over}.`,
      () => (changing.length === 0 ? countedLoop(groups) : undefined),
    );
  }
}

function isDeliberate(node: Node): boolean {
  const comments = node.tree.commentsNear(node);
  return isTestFile(node.tree) || comments.some(({ text }) => /unroll|speed|fast/i.test(text));
}

function isLoopInDisguise({ groups, varying }: Repetition): boolean {
  const [group = []] = groups;
  const [places = []] = varying;
  if (group.some(isDefinition)) return false;
  if (!group.some((it) => it.has(["call", "augmented_assignment"]))) return false;
  // Copies that share a line were put there on purpose.
  if (groups[1]?.[0]?.line === group[0]?.line) return false;
  if (group.some(leavesOuterLoop)) return false;
  if (places.length === 0) return true;
  if (groups.length === 3 && groups.every(setsUpNamedObject)) return false;
  if (places.every((_, column) => isSeries(varying.map((leaves) => leaves[column] as Node)))) {
    const isNamed = places.some((leaf) => isUpperCaseConstant(leaf) || isMethodName(leaf));
    return !isNamed && (groups.length > 3 || group.length > 1 || sizeOf(group[0] as Node) > 8);
  }
  if (places.some(isUpperCaseConstant)) return false;
  if (group.length > 1 && repeatsWork(group, places)) return true;
  if (groups.length < 4) return false;
  if (places.some(isMeaningfulName)) return false;
  // Parameters would have to be listed again, by name and by value, to loop over them.
  if (places.some(isParameter) && isLibraryModule((group[0] as Node).tree)) return false;
  if (places.length === 1 && feedsItself(group[0] as Node)) return true;
  const isOneValue = varying.every((leaves) => new Set(leaves.map(({ text }) => text)).size === 1);
  // A plain call for each of several texts is a table or a message, and reads well as it is.
  const isPlain = group.length === 1 && group[0]?.is("expression_statement");
  const isData = places.every((leaf) => leaf.is(["integer", "float"]));
  const isOwnStep =
    places.every((leaf) => leaf.field === "function") && sizeOf(group[0] as Node) > 7;
  return isPlain ? isOneValue && (isData || isOwnStep) : isOneValue || group.length > 1;
}

/** A loop needs a table of what varies, and cannot give each result a name of its own. */
function outweighsItsTable(groups: Repetition["groups"], places: readonly Node[]): boolean {
  if (places.some((leaf) => storeInto(leaf))) return false;
  const columns = new Set(places.map(({ text }) => text)).size;
  return columns <= 2 && (groups.length > 3 || (groups[0]?.length ?? 0) > 2);
}

/** Inside a new loop, such a `break` or `continue` would mean something else. */
function leavesOuterLoop(statement: Node): boolean {
  return statement
    .findAll(["break_statement", "continue_statement"])
    .some((jump) => !statement.contains(loopLeftBy(jump) ?? jump.tree.root));
}

/** Makes an object and adjusts it, under a name that later code uses and a loop could not give. */
function setsUpNamedObject(group: readonly Node[]): boolean {
  const [first, ...rest] = group;
  const { target, value } = assignmentOf(first) ?? {};
  const lastRead = variableOf(target)?.reads.at(-1);
  if (!target || !value?.is("call") || !lastRead || rest.length === 0) return false;
  return (
    rest.every((it) => mentionsOf(target, it).some(({ field }) => field === "object")) &&
    !group.some((it) => it.contains(lastRead))
  );
}

/** Several statements with several calls, in which what is done stays the same. */
function repeatsWork(group: readonly Node[], places: readonly Node[]): boolean {
  const calls = group.flatMap((statement) => statement.findAll("call"));
  const isOneKind = group.every((statement) => sizeOf(statement) === sizeOf(group[0] as Node));
  return (
    calls.length > 1 &&
    !isOneKind &&
    !places.some((leaf) => isMethodName(leaf) || leaf.field === "function")
  );
}

/** As in `text = text.replace(…)`. */
function feedsItself(statement: Node): boolean {
  const { target, value } = assignmentOf(statement) ?? {};
  return target !== undefined && value !== undefined && mentionsOf(target, value).length > 0;
}

function isUpperCaseConstant(leaf: Node): boolean {
  return /^_*[A-Z][A-Z\d_]+$/.test(leaf.text);
}

function isMeaningfulName(leaf: Node): boolean {
  return leaf.field === "attribute" || leaf.field === "name" || storeInto(leaf) !== undefined;
}

/** Whether texts count up or down in one place, as `1, 2, 3`, `a, b, c` and `p1, p2, p3` do. */
function isSeries(leaves: readonly Node[]): boolean {
  const ranks = leaves.map(({ text }) => {
    const last = /(?:^|_)([a-zA-Z])$/.exec(text)?.[1];
    return last ? last.charCodeAt(0) : Number(/\d+/.exec(text)?.[0] ?? NaN);
  });
  const step = (ranks[1] as number) - (ranks[0] as number);
  const isSteady = leaves[0]?.is("integer") ? step !== 0 : Math.abs(step) === 1;
  if (!isSteady || leaves[0]?.text === "x") return false;
  const stems = new Set(leaves.map(({ text }) => text.replace(/\d+|(?:^|_)[a-zA-Z]$/, "")));
  return stems.size === 1 && ranks.every((rank, at) => rank === (ranks[0] as number) + at * step);
}

function countedLoop(groups: Repetition["groups"]): Fix | undefined {
  const [group = []] = groups;
  const [first, last] = [group[0] as Node, groups.at(-1)?.at(-1) as Node];
  if (!first.tree.lines.startsLine(first.start) || last.next?.line === last.endLine) {
    return undefined;
  }
  const counter = freshName(first, "_", "_repeat");
  const template = `for ${counter} in range(${groups.length}):\n    $$$STEP`;
  const edit = rewrite([first, last], template, { STEP: group });
  return unsafeFix("Use a loop", "the copies are meant to stay the same", edit);
}

const FOLDS: Readonly<Record<string, string>> = {
  "+": "sum",
  "*": "math.prod",
  and: "all",
  or: "any",
};

function checkChain(chain: Node, report: Report): void {
  if (chain.children[0]?.kind !== chain.kind) return;
  const operator = operatorOf(chain) ?? "";
  const fold = FOLDS[operator];
  if (!fold || operatorOf(chain.parent) === operator || !chain.has("integer")) return;
  const terms = termsOf(chain, operator);
  const [repetition] = findRepetitions(terms, 1, 1);
  // The first term of `xs[i] + xs[i + 1] + …` has no number in it.
  const hasBareFirst = terms[0]?.is("subscript") && repetition?.groups[0]?.[0] === terms[1];
  if (repetition?.groups.length !== terms.length - (hasBareFirst ? 1 : 0) || isDeliberate(chain))
    return;
  const [places = []] = repetition.varying;
  const indexes = repetition.varying.flatMap(([leaf]) => leaf ?? []);
  if (places.length === 0 || !places.every((leaf) => leaf.is("integer")) || !isSeries(indexes))
    return;
  const isFromZero = !hasBareFirst && indexes.every((leaf, at) => numberOf(leaf) === at);
  const areLookups = places.every((leaf) => leaf.field === "subscript");
  if (sizeOf(terms[0] as Node) < 5 || (terms.length < 4 && !(isFromZero && areLookups))) return;
  if (fold === "sum" && (chain.has("string") || typeOf(chain) === "str")) return;
  report(chain, `These ${terms.length} terms differ only in a number. Use \`${fold}\`.`, () => {
    const term = terms[0] as Node;
    const isSame = fold === "sum" || isOnlyTested(chain) || term.is("comparison_operator");
    if (!isFromZero || fold === "math.prod") return undefined;
    if (!isSame || dependsOnItsScope(chain) || scopeOf(chain).kind === "class") return undefined;
    const index = freshName(chain, "i", "index");
    const TERM = editedText(
      term,
      places.map((leaf) => replace(leaf, index)),
    );
    const edit = rewrite(chain, `${fold}($TERM for ${index} in range(${terms.length}))`, { TERM });
    return unsafeFix(`Use \`${fold}\``, "the terms are numbers or truth values", edit);
  });
}

/** Items that are one constant, or one call or lookup, with a number that counts up. */
function checkItems(literal: Node, report: Report): void {
  const items = literal.children;
  const [item] = items;
  const isFlat = items.length >= FEWEST_CONSECUTIVE && !literal.parent?.is(DISPLAYS);
  if (
    isFlat &&
    item?.is(SCALAR_LITERALS) &&
    items.every((it) => sameCode(it, item)) &&
    !isDeliberate(literal)
  ) {
    return report(literal, `Write this as ${quote(`[${item.text}] * ${items.length}`)}.`);
  }
  if (items.length < 4 || !items[0]?.is(["call", "subscript"]) || literal.parent?.is(DISPLAYS))
    return;
  const [repetition] = findRepetitions(items, 1, 1);
  if (repetition?.groups.length !== items.length || isDeliberate(literal)) return;
  const changing = repetition.varying.flatMap(([leaf]) => leaf ?? []);
  if (changing.length > 0 && !(changing[0]?.is("integer") && isSeries(changing))) return;
  report(items[0], `This item is written out ${items.length} times. Use a comprehension.`);
}

function checkLiteral(literal: Node, report: Report): void {
  const { children } = literal;
  if (children.length < FEWEST_CONSECUTIVE || literal.line !== literal.endLine) return;
  const start = Number(children[0]?.text);
  if (!children.every((item, at) => item.is("integer") && item.text === String(start + at))) return;
  if (literal.parent?.is(DISPLAYS) || isDeliberate(literal)) return;
  const range = `range(${start === 0 ? "" : `${start}, `}${start + children.length})`;
  report(literal, `These numbers are \`${range}\`.`, () =>
    unsafeFix(
      "Use `range`",
      "they are meant to be consecutive",
      rewrite(literal, `${literal.kind}(${range})`),
    ),
  );
}
