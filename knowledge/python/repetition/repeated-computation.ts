import { classOfSelf } from "#python/attributes";
import { storeInto } from "#python/bindings";
import { isCalculation } from "#python/calculations";
import { calleeOf, callTaking, definitionCalledBy, isCallTo, methodCallOf } from "#python/calls";
import { isChangedIn, mayChangeIn, mentionsOf, usageOf } from "#python/changes";
import { isTestFile } from "#python/files";
import { COMPREHENSIONS, DISPLAYS, EFFECTS, STATEMENTS } from "#python/kinds";
import { scopeOf, sharesVariable, variableOf, variablesIn, type Variable } from "#python/scopes";
import { loopsAround, operatorOf, statementOf, withParentheses } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy, words } from "#syntax/search";
import { sameCode, sizeOf } from "#syntax/similarity";

const KINDS = ["call", "subscript", "binary_operator", "comparison_operator"];
const SMALLEST = 5;
const LARGEST = 80;
const LONG_LOOKUP = 12;
/** More than this is generated code. */
const MOST_COPIES = 200;
/** Copies further apart than this are not read together, and a shared name would not help. */
const MOST_LINES_APART = 12;
const CHEAP_CALLS = words(
  "len isinstance hasattr range xrange type getattr enumerate zip reversed",
);

export default detect("function", {
  file(root, report) {
    if (isTestFile(root.tree)) return;
    const candidates = root.findAll(KINDS).filter(isCandidate);
    const covered = new Set<Node>();
    for (const group of groupBy(candidates, (node) => node.text).values()) {
      if (group.length < 2 || group.length > MOST_COPIES) continue;
      for (const [index, first] of group.entries()) {
        if (covered.has(first)) continue;
        const copies = copiesOf(first, group.slice(index + 1, index + MOST_LINES_APART));
        if (copies.length < 2 || copies.length < fewestCopiesOf(first)) continue;
        for (const part of copies.flatMap((copy) => copy.findAll(KINDS))) covered.add(part);
        report(
          first,
          `${quote(first)} is worked out ${copies.length} times. Keep it in a variable.`,
        );
      }
    }
  },
});

function isCandidate(node: Node): boolean {
  if (node.is("comparison_operator")) return isMask(node);
  const size = sizeOf(node);
  return size >= SMALLEST && size <= LARGEST && !node.parent?.is("expression_statement");
}

/** A comparison that NumPy works out for every element of an array. */
function isMask(comparison: Node): boolean {
  return (
    /^(numpy|np)\./.test(calleeOf(callTaking(comparison)) ?? "") ||
    /^[&|]$/.test(operatorOf(withParentheses(comparison).parent) ?? "")
  );
}

/** A call that gives a comprehension its element, and that its filter makes again. */
function isElementAndFilter(call: Node): boolean {
  const comprehension = call.closest(COMPREHENSIONS, STATEMENTS);
  const [element, filter] = [comprehension?.get("body"), comprehension?.part("if_clause")];
  if (
    !element ||
    !filter ||
    !sharesVariable(call, comprehension?.children[1]?.get("left") ?? filter)
  )
    return false;
  return [element, filter].every((area) => area.findAll("call").some((it) => sameCode(it, call)));
}

function readsAName(code: Node): boolean {
  return code
    .findAll("identifier")
    .some(({ field }) => field !== "function" && field !== "attribute");
}

function copiesOf(first: Node, later: readonly Node[]): Node[] {
  const copies = [first];
  if ((later[0]?.line ?? Infinity) - first.line > MOST_LINES_APART) return copies;
  if (!isComputation(first)) return copies;
  for (const node of later) {
    if (node.line - (copies.at(-1) as Node).line > MOST_LINES_APART) break;
    if (scopeOf(node) !== scopeOf(first) || !isComputation(node)) continue;
    if (alwaysRunsBefore(first, node) && !changesInBetween(first, node)) copies.push(node);
  }
  return copies;
}

function isComputation(node: Node): boolean {
  if (storeInto(node) || node.closest("type") || scopeOf(node).kind === "class") return false;
  if (
    node.has(EFFECTS) ||
    !node.findAll("call").every((call) => isCalculation(call) || isElementAndFilter(call)) ||
    !readsAName(node)
  )
    return false;
  if (node.has(["list", "dictionary", "set"])) return false;
  // In `a - b + c`, the `b + c` is no value, and the `a - b` hardly one.
  if (node.is("binary_operator") && node.field === "left" && /[+-]/.test(operatorOf(node) ?? ""))
    return false;
  const isFresh =
    node.is("call") && ["list", "set", "dict", "iterator"].includes(typeOf(node) ?? "");
  const isBuilt =
    /^(numpy|np)\.(zeros|ones|array|full|copy)/.test(calleeOf(node) ?? "") ||
    definitionCalledBy(node)?.has([...DISPLAYS, ...COMPREHENSIONS]);
  return !(isFresh || isBuilt) || usageOf(node) === "read";
}

function fewestCopiesOf(node: Node): number {
  const calls = node.findAll("call").filter((call) => !CHEAP_CALLS.has(calleeOf(call) ?? ""));
  const lookups = node.findAll("subscript").length;
  const work = 2 * calls.length + lookups + node.findAll("binary_operator").length;
  const isScan = calls.some(
    (call) =>
      isCallTo(call, "sorted", "sum") ||
      /^(split|count|index|findall)/.test(methodCallOf(call)?.name ?? ""),
  );
  if (work >= 3 || isScan || node.is("comparison_operator")) return 2;
  if (calls.some((call) => definitionCalledBy(call) ?? isElementAndFilter(call))) return 2;
  if (work === 2) return node.closest("boolean_operator", STATEMENTS) && calls[0] ? 2 : 3;
  if (lookups === 1) return node.text.length >= LONG_LOOKUP ? 3 : 5;
  return node.is("call") ? 4 : Infinity;
}

/** Whether the earlier copy has been evaluated whenever the later one is. */
function alwaysRunsBefore(earlier: Node, later: Node): boolean {
  for (let node = earlier; !node.contains(later); node = node.parent as Node) {
    if (node.is(["block", "elif_clause"])) return false;
    if (node.parent?.is("conditional_expression") && node.index === 2) return false;
  }
  return !later.closest("conditional_expression")?.children[0]?.contains(earlier);
}

function changesInBetween(earlier: Node, later: Node): boolean {
  const between: Node[] = loopsAround(later).filter((loop) => !loopsAround(earlier).includes(loop));
  const first = statementOf(earlier);
  for (let node = later; !node.contains(earlier); node = node.parent as Node) {
    if (!node.is(STATEMENTS)) continue;
    for (let it = node.previous; it && it.start >= first.start; it = it.previous) between.push(it);
  }
  if (between.some((code) => mayChangeValue(earlier, code))) return true;
  return !fieldsOf(earlier) && variablesIn(earlier).some((it) => isCalledOn(it, first));
}

/** Handing a collection to other code seldom changes which item a plain lookup finds. */
function mayChangeValue(expression: Node, code: Node): boolean {
  const fields = fieldsOf(expression);
  if (fields) return fields.some((field) => mayChangeField(field, expression, code));
  if (expression.has(["call", "attribute"])) return mayChangeIn(expression, code);
  return expression.findAll("identifier").some((name) => isChangedIn(name, code));
}

function isCalledOn({ reads }: Variable, statement: Node): boolean {
  const header = statement.get("condition") ?? statement.get("right") ?? statement;
  return header.within(reads).some((read) => read.field === "object" && usageOf(read) !== "read");
}

/** The `self.field`s that an expression reads, if it reads no other variable. */
function fieldsOf(expression: Node): Node[] | undefined {
  const names = expression
    .findAll("identifier")
    .filter((name) => variableOf(name) && variableOf(name)?.bindings[0]?.kind !== "import");
  const areFields = names.every(
    (name) => name.field === "object" && name.parent?.field !== "function" && classOfSelf(name),
  );
  return names[0] && areFields ? names.map((name) => name.parent as Node) : undefined;
}

/** Work on an object's other fields leaves this one alone, but its methods may not. */
function mayChangeField(field: Node, expression: Node, code: Node): boolean {
  return mentionsOf(field.get("object") as Node, code).some((self) => {
    const access = self.parent as Node;
    if (self.field !== "object" || access.field === "function") return true;
    return sameCode(access, field) && !expression.contains(access) && usageOf(access) !== "read";
  });
}
