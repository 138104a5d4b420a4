import { isCalculation } from "#python/calculations";
import { callsByNameOf } from "#python/callers";
import {
  argumentsOf,
  calleeOf,
  callsTo,
  callTaking,
  definitionCalledBy,
  isCallTo,
  methodCallOf,
  methodCallsNamed,
  qualifiedNameOf,
} from "#python/calls";
import { rebindsVariableOf } from "#python/changes";
import { isShortByName, isShortCollection } from "#python/collection-evidence";
import { removeStatements } from "#python/editing";
import { isTestFile } from "#python/files";
import { guardingTry } from "#python/flow";
import { nameOf, parametersOf } from "#python/functions";
import { iterableOf } from "#python/iteration";
import { COMPREHENSIONS, JUMPS, LOOPS, STATEMENTS } from "#python/kinds";
import { isConstant } from "#python/literals";
import { busyLoopAround, isInvariantIn, isOnlyLookedAt, outlivesPasses } from "#python/loop-work";
import { isLibraryModule, isSettledCode } from "#python/program-shape";
import { dependsOnItsScope, isPure } from "#python/purity";
import { variableOf, variablesIn } from "#python/scopes";
import {
  assignmentOf,
  bodyOf,
  headerOf,
  loopsAround,
  operatorOf,
  statementOf,
} from "#python/structure";
import { typeOf } from "#python/types";
import { detect, forKinds, minorIf } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertLinesBefore } from "#syntax/indentation";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";

const SCANS = words("sorted set frozenset sum min max list tuple dict any all collections.Counter");
const OTHER_WORK = words(`
  re.compile re.escape re.findall re.split os.path.join json.dumps math.sqrt math.log math.log1p
  math.log2 math.log10 math.exp math.sin math.cos math.tan math.factorial math.isqrt math.pow
  math.radians`);
const NUMPY_WORK = [
  ...words("sum mean std max min unique sort dot sqrt log exp linalg.norm linalg.inv"),
];
const CALLEES = [...SCANS, ...OTHER_WORK, ...NUMPY_WORK.map((name) => `numpy.${name}`)];
const SEARCHES = ["count", "index"];
/** In a library, the text is nearly always a name or a line, and these cost next to nothing. */
const TEXT_METHODS = [...words("lower upper casefold strip split splitlines")];
const SMALLEST_TABLE = 3;

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const names = isLibraryModule(tree) ? SEARCHES : [...SEARCHES, ...TEXT_METHODS];
    const methods = methodCallsNamed(tree, ...names).map(({ call }) => call);
    let covered: Node | undefined;
    for (const call of [...callsTo(tree, ...CALLEES), ...methods, ...helperCallsIn(tree)].sort(
      (a, b) => a.order - b.order,
    )) {
      const loop = covered?.contains(call) ? undefined : loopRepeating(call);
      if (!loop || !isSteadyWork(call, loop) || !isInvariantIn(call, loop)) continue;
      const say = minorIf(isSettledCode(tree) && (isCheap(call) || waitsOnDevices(loop)), report);
      covered = call;
      say(call, `${quote(call)} is the same on every pass. Work it out before the loop.`, () =>
        hoist(call, loop),
      );
    }
  },
  ...forKinds(LOOPS, (loop, report) => {
    if (isShortCollection(iterableOf(loop)) || isTestFile(loop.tree)) return;
    for (const statement of bodyOf(loop)) {
      const table = assignmentOf(statement)?.value;
      if (table && isConstantTable(table)) {
        const say = minorIf(isSettledCode(loop.tree), report);
        say(table, "This table is built again on every pass. Build it before the loop.", () =>
          hoist(table, loop),
        );
      } else if (statement.is("function_definition") && isSteadyDefinition(statement, loop)) {
        report(
          headerOf(statement),
          `${quote(nameOf(statement))} is defined again on every pass. Define it before the loop.`,
        );
      } else if (statement.is("if_statement") && isSteadyExit(statement, loop)) {
        report(
          headerOf(statement),
          "This test has the same answer on every pass. Make it once, before the loop.",
        );
      }
    }
  }),
});

/** The loop that evaluates a call on each pass. Work in a branch may hardly ever be done. */
function loopRepeating(call: Node): Node | undefined {
  const [loop] = loopsAround(call);
  if (!loop || guardingTry(call)?.parent?.parent === loop) return undefined;
  const statement = statementOf(call);
  if (statement.is("assert_statement") || call.closest("elif_clause", LOOPS)) return undefined;
  const junction = call.closest("boolean_operator", STATEMENTS);
  if (junction?.get("right")?.contains(call) && loop.contains(junction) && statement !== loop)
    return undefined;
  const isOnEachPass =
    loop.is(COMPREHENSIONS) || statement === loop || statement.parent?.parent === loop;
  return isOnEachPass && busyLoopAround(call) === loop ? loop : undefined;
}

/** Work on one short text, or on a handful of things. */
function isCheap(call: Node): boolean {
  const [first] = argumentsOf(call);
  if (SCANS.has(calleeOf(call) ?? "")) return first !== undefined && isShortByName(first);
  return isCallTo(call, "re.escape", "os.path.join");
}

const TRANSFER = /^(?:open|(?:read|write)_(?:text|bytes)|send(?:all|to)?|recv\w*|sleep)$/;

/** Beside a file or a network, a calculation is too small to notice. */
const waitsOnDevices = perNode(
  (loop): boolean =>
    loop.has("await") ||
    loop
      .findAll("call")
      .some((call) => TRANSFER.test(methodCallOf(call)?.name ?? calleeOf(call) ?? "")),
);

function isSteadyWork(call: Node, loop: Node): boolean {
  const callee = calleeOf(call) ?? "";
  const args = argumentsOf(call);
  if (variablesIn(call).every(({ bindings }) => bindings[0]?.kind === "import")) return false;
  if (call.parent?.is("expression_statement") || dependsOnItsScope(call)) return false;
  if (!call.findAll("call").every(isCalculation)) return false;
  if (SCANS.has(callee) && args.filter((it) => !it.is("keyword_argument")).length !== 1)
    return false;
  if (SCANS.has(callee) && isShortCollection(args[0])) return false;
  // Prefixes and suffixes come by the handful.
  if (
    callee === "tuple" &&
    /^(?:starts|ends)with$/.test(methodCallOf(callTaking(call))?.name ?? "")
  )
    return false;
  // A `while` loop is often waiting for someone else to change the data.
  if (
    loop.is("while_statement") &&
    !OTHER_WORK.has(callee) &&
    (SCANS.has(callee) || call.findAll("attribute").length > 1)
  )
    return false;
  // Unknown code in the loop may change an object's attributes behind our back.
  const readsState = call
    .findAll("attribute")
    .some((it) => it.field !== "function" && !qualifiedNameOf(it));
  if (readsState && !isPure(loop.get("body") ?? loop)) return false;
  const isMutable =
    callee.startsWith("numpy.") ||
    definitionCalledBy(call) ||
    ["list", "set", "dict"].includes(typeOf(call) ?? "");
  return !isMutable || isOnlyLookedAt(call);
}

function isConstantTable(value: Node): boolean {
  if (!value.is(["list", "set", "dictionary"]) || value.children.length < SMALLEST_TABLE)
    return false;
  return (
    isConstant(value) &&
    value.findAll(["list", "set", "dictionary"]).length === 1 &&
    isOnlyLookedAt(value)
  );
}

function isSteadyDefinition(definition: Node, loop: Node): boolean {
  // A `def` costs next to nothing, and a library may well keep a helper beside its one use.
  if (isLibraryModule(definition.tree)) return false;
  const own = variableOf(definition.get("name"));
  if (own?.writes.length !== 1 || !own.reads.every((read) => read.field === "function"))
    return false;
  if (parametersOf(definition).some((parameter) => parameter.default)) return false;
  return variablesIn(definition).every(
    (it) => it === own || definition.contains(it.scope.node) || !loop.containsAny(it.writes),
  );
}

function isSteadyExit(statement: Node, loop: Node): boolean {
  const condition = statement.get("condition") as Node;
  if (statement.previous || statement.get("alternative") || !loop.is("for_statement")) return false;
  if (
    !bodyOf(statement).at(-1)?.is(JUMPS) ||
    condition.has(["call", "attribute", "subscript", "await", "named_expression"])
  )
    return false;
  const variables = variablesIn(condition);
  if (variables.length === 0 || variables.some((it) => it.isCaptured || it.scope.kind === "module"))
    return false;
  const usesItem = rebindsVariableOf(statement, loop.get("left") as Node);
  // What is compared by size is a number, which no call can change.
  const isNumeric = /[<>]/.test(operatorOf(condition) ?? "");
  return (
    !usesItem && (isNumeric ? outlivesPasses(condition, loop) : isInvariantIn(condition, loop))
  );
}

function hoist(value: Node, loop: Node): Fix | undefined {
  const statement = statementOf(value);
  const assignment = assignmentOf(statement);
  const variable = variableOf(assignment?.target);
  if (!loop.is(LOOPS) || assignment?.value !== value || assignment.operator !== "=")
    return undefined;
  if (variable?.writes.length !== 1 || variable.references[0] !== assignment.target)
    return undefined;
  if (statement.line !== statement.endLine || bodyOf(loop).length < 2) return undefined;
  return unsafeFix(
    "Move it above the loop",
    "it cannot fail when the loop makes no pass",
    insertLinesBefore(loop, [statement.text]),
    removeStatements(statement),
  );
}

/** The calls of this file's own functions that have a loop in them. */
function helperCallsIn({ root }: Tree): Node[] {
  return root
    .childrenOfKind("function_definition")
    .filter((definition) => definition.has(LOOPS) || definition.has(COMPREHENSIONS))
    .flatMap(callsByNameOf);
}
