import { isUpperCaseName } from "#languages/naming";
import { vaguenessOf } from "#languages/vague-names";
import { argumentsOf, isCallTo, qualifiedNameOf } from "#python/calls";
import { mayChangeIn, usageOf } from "#python/changes";
import { removeStatements } from "#python/editing";
import { DISPLAYS, STATEMENTS } from "#python/kinds";
import { isConstant } from "#python/literals";
import { mayBeReadAfter } from "#python/liveness";
import { hasDefinitions, isUnguardedScript } from "#python/program-shape";
import { isPure, isPureCall } from "#python/purity";
import { isDynamic, plainVariablesOf, variableOf, type Variable } from "#python/scopes";
import { assignmentOf, loopsAround, statementOf, unparenthesized } from "#python/structure";
import { detect } from "#rules/detector";
import { safeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";

const LONGEST_VALUE = 50;
const LONGEST_LINE = 88;
const NEARBY = 3;

export default detect("function", {
  file({ tree }, report) {
    for (const variable of plainVariablesOf(tree)) {
      if (variable.isCaptured || variable.reads.length === 0) continue;
      if (
        variable.scope.kind === "module" &&
        (isUpperCaseName(variable.name) || (hasDefinitions(tree) && !isUnguardedScript(tree)))
      )
        continue;
      for (const binding of variable.bindings) {
        const statement = binding.owner.parent as Node;
        const { name, value, annotation, isUnpacked } = binding;
        if (!value || annotation || isUnpacked || !statement.next || value.parent !== name.parent)
          continue;
        const isReadOnce = variable.reads.length <= variable.bindings.length;
        if (
          !isReadOnce &&
          !value.is(["identifier", "attribute"]) &&
          !statement.next.containsAny(variable.reads)
        )
          continue;
        if (!statement.is("expression_statement") || !binding.owner.is("assignment")) continue;
        if (isOnlyReturned(variable, statement)) {
          report(
            name,
            `${quote(name)} is only there to be returned. Return the expression itself.`,
            () => returnDirectly(statement, value),
          );
        } else if (isPlainAlias(variable, value)) {
          report(
            name,
            `${quote(name)} is just another name for ${quote(value)}. Use that directly.`,
          );
        } else if (isHandedStraightOn(variable, statement, value) && !isDynamic(variable.scope)) {
          report(
            name,
            `${quote(name)} is used once, just below. Write ${quote(value)} there instead.`,
          );
        }
      }
    }
  },
});

function isOnlyReturned({ name, reads, scope }: Variable, statement: Node): boolean {
  if (!statement.next?.is("return_statement")) return false;
  if (unparenthesized(statement.next.children[0])?.text !== name) return false;

  const isSeenLater = statement
    .ancestors()
    .some((it) => it.is("try_statement") && it.part("finally_clause")?.containsAny(reads));
  return !isSeenLater && !isDynamic(scope);
}

function returnDirectly(statement: Node, value: Node): Fix | undefined {
  if (value.is("yield")) return undefined;
  return safeFix(
    "Return the expression",
    replace({ start: statement.start, end: value.start }, "return "),
    removeStatements(statement.next as Node),
  );
}

function isPlainAlias({ bindings, reads, scope }: Variable, value: Node): boolean {
  if (bindings.length > 1) return false;
  if (value.is("attribute")) return qualifiedNameOf(value) === "sys.argv";
  if (reads.length === 1 && isCallTo(value, "len")) return isNeverChanged(argumentsOf(value)[0]);
  const original = variableOf(value);
  return (
    original?.scope === scope &&
    original.bindings.length === 1 &&
    original.bindings[0]?.kind === "parameter"
  );
}

function isNeverChanged(name: Node | undefined): boolean {
  const variable = variableOf(name);
  return variable?.bindings.length === 1 && isOnlyRead(variable.writes[0] as Node);
}

const isOnlyRead = perNode((name): boolean =>
  (variableOf(name)?.reads ?? []).every((read) => usageOf(read) === "read"),
);

function isHandedStraightOn(variable: Variable, statement: Node, value: Node): boolean {
  const { name, reads, bindings } = variable;

  if (value.end - value.start > LONGEST_VALUE || value.is(DISPLAYS)) return false;
  const isReassignedNext =
    statement.next?.children[0]?.is("assignment") === true &&
    variableOf(statement.next.children[0].get("left")) === variable;
  if (!isReassignedNext && reads.length > bindings.length) return false;
  if (!isReadNearby(variable, statement)) return false;
  if (value.line !== value.endLine || isConstant(value)) return false;
  if (!isReassignedNext && !addsNothing(name, value)) return false;
  const next = firstUserOf(variable, statement, value);
  if (!next) return false;
  const [read, again] = next.within(reads);
  if (
    !read ||
    again ||
    statementOf(read) !== next ||
    loopsAround(read).length !== loopsAround(statement).length
  )
    return false;
  if (read.tree.lines.textOf(read.line).length + value.text.length - name.length > LONGEST_LINE)
    return false;
  if (isReassignedNext) return read.field === "object" && read.parent?.field === "function";
  if (usageOf(read) === "mutated") return false;
  const isAfterEffects = next
    .findAll("call")
    .some((call) => call.end <= read.start && !isPureCall(call));
  if (isAfterEffects || read.closest(["boolean_operator", "conditional_expression"], STATEMENTS))
    return false;
  return bindings.length === 1 || !mayBeReadAfter(variable, next);
}

/** Rules out most variables before anything costly is asked. */
function isReadNearby({ reads }: Variable, statement: Node): boolean {
  const read = reads[firstIndexWhere(reads, ({ order }) => order > statement.lastOrder)];
  const user = read && statementOf(read);
  return (
    user !== undefined && user.parent === statement.parent && user.index - statement.index <= NEARBY
  );
}

/** The nearby statement that reads the variable, if the value could be moved down to it. */
function firstUserOf({ reads }: Variable, statement: Node, value: Node): Node | undefined {
  for (
    let next = statement.next;
    next && next.index - statement.index <= NEARBY;
    next = next.next
  ) {
    if (next.containsAny(reads)) return next;
    const between = assignmentOf(next);
    if (!between?.target.is("identifier") || mayChangeIn(value, next)) return undefined;
    if (!isConstant(between.value) && !(isPure(value) && isPure(between.value))) return undefined;
  }
  return undefined;
}

function addsNothing(name: string, value: Node): boolean {
  if (name.length <= 3 || /^(?:result|value|length|size)$/.test(name) || vaguenessOf(name))
    return true;
  // `largest = max(sizes)` only says the function's name again.
  if (
    isCallTo(value, "len", "min", "max", "sum") &&
    argumentsOf(value).every((it) => it.is("identifier")) &&
    argumentsOf(value).length === 1
  )
    return true;
  const said = value.text.toLowerCase();
  return name
    .toLowerCase()
    .split("_")
    .every((word) => said.includes(word));
}
