import { calleeOf, isCallTo, methodCallOf, withoutMove } from "#cpp/calls";
import { isRead, usageOf } from "#cpp/changes";
import { classInfoOf, fieldNamed, type ClassInfo } from "#cpp/classes";
import type { Declaration } from "#cpp/declarations";
import { hasUnknownIncludes, isTestFile, wordsOfOwnHeader } from "#cpp/files";
import { functionInfoOf, siblingsNamed, type FunctionInfo } from "#cpp/functions";
import { hasUnion } from "#cpp/hierarchies";
import { LITERALS } from "#cpp/kinds";
import { CONTAINERS, OUTPUT_STREAMS, STRINGS } from "#cpp/library";
import { assignmentIn } from "#cpp/operations";
import { objectUsesIn, ownNameOf } from "#cpp/own-members";
import { directivesIn } from "#cpp/preprocessor";
import { isPure, isPureCall } from "#cpp/purity";
import { classAround, declarationOf, variableOf } from "#cpp/scopes";
import {
  constructorsOf,
  delegates,
  initializedNameOf,
  initializerArgumentsOf,
} from "#cpp/special-members";
import { isOneOf, isPlain, isScalar } from "#cpp/spelled-types";
import { hasStandard, mayTargetOlderStandards } from "#cpp/standards";
import { bodyOf, expressionOf, findOwn, operandsOf } from "#cpp/structure";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { hasHiddenCode, hasTrailingMacro } from "#cpp/unseen-code";
import { isUpperCaseName } from "#languages/naming";
import { detect, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote, quoteAll } from "#rules/message";
import { insertAfter, insertBefore, remove, removeLines } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { spanOf } from "#syntax/source";
import type { Tree } from "#syntax/tree";

interface Assignment {
  readonly statement: Node;
  readonly name: string;
  readonly value: Node;
  readonly field?: Declaration;
}

type Writes = ReadonlyMap<string | undefined, readonly Node[]>;

const MOST_LINES = 4;
const CHECK = "nothing depends on the order in which the members get their values";

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const constructor of constructorsOf(tree)) {
      const info = constructor.classNode && classInfoOf(constructor.classNode);
      if (
        delegates(constructor) ||
        (info && hasUnion(info)) ||
        directivesIn(constructor.node).length > 0
      )
        continue;
      const assignments = assignmentsIn(constructor, info);
      const [first] = assignments;
      if (!first) {
        if (info) checkFixedValues(constructor, info, report);
        continue;
      }
      const all = assignments.map(({ name }) => name);
      const names =
        all.length > 3
          ? `${all.slice(0, 2).map(quote).join(", ")} and ${all.length - 2} more members`
          : quoteAll(all);
      report(
        first.statement.children[0] as Node,
        `Initialise ${names} in the initializer list instead of assigning in the body.`,
        () => info && moveToList(constructor, info, assignments),
      );
    }
  },
});

function assignmentsIn(constructor: FunctionInfo, info: ClassInfo | undefined): Assignment[] {
  const found: Assignment[] = [];
  if (!info && constructor.initializers.some(isOwnBase)) return found;
  const taken = new Set(constructor.initializers.map(initializedNameOf));
  for (const statement of bodyOf(constructor.node)) {
    const [left, value] = assignmentIn(statement) ?? [];
    const name = ownNameOf(left);
    const field = info && fieldNamed(info, name);
    const isMember = info ? field !== undefined : name && mayBeOwnMember(name, statement.tree);
    if (name && value && isMember && !taken.has(name) && isKnownFromTheStart(value)) {
      found.push({ statement, name, value, field });
      taken.add(name);
      continue;
    }
    if (isPrinting(statement)) continue;
    if (!info || statement.has(["return_statement", "throw_statement", "call_expression", "this"]))
      break;
    for (const { text } of objectUsesIn(statement)) taken.add(text);
  }
  if (found.length === 0) return found;
  const overwritten = assignedByHelpersOf(constructor);
  const writes = writesByMember(constructor);
  if (choosesOtherMembers(constructor, found, writes)) return [];
  // With a second write, the first value is only a step in working out the real one.
  return found.filter(
    ({ name, value }) =>
      !overwritten.has(name) &&
      writes.get(name)?.length === 1 &&
      !mayOnlyBeAssignable(value) &&
      !isLong(value),
  );
}

/** A table would bury the rest of the initializer list. */
function isLong({ line, endLine }: Node): boolean {
  return endLine - line >= MOST_LINES;
}

/** Where some members have to be set in branches, setting the rest beside them is a fair choice. */
function choosesOtherMembers(
  { body }: FunctionInfo,
  found: readonly Assignment[],
  writes: Writes,
): boolean {
  const isCheap = ({ field, value }: Assignment): boolean => {
    const type = declaredTypeOf(field) ?? typeOf(value);
    return !isOneOf(type, CONTAINERS);
  };
  const isChosen = (write: Node): boolean => {
    const choice = write.closest("if_statement");
    return choice !== undefined && (body?.contains(choice) ?? false);
  };
  return (
    found.every(isCheap) &&
    [...writes].some(([name, places]) => name !== undefined && places.some(isChosen))
  );
}

/** A name that the class's header never mentions is inherited, and cannot go in the list. */
function mayBeOwnMember(name: string, tree: Tree): boolean {
  return !/^[gs]_|^[A-Z]/.test(name) && (wordsOfOwnHeader(tree)?.has(name) ?? true);
}

/** A class from another file of the project may have `operator=` and no copy constructor. */
function mayOnlyBeAssignable(value: Node): boolean {
  const type = value.is("identifier") ? typeOf(value) : undefined;
  if (type?.reference !== "&" || !isPlain(type) || isScalar(type) || type.definition) return false;
  return !/^(?:std::|Q[A-Z])/.test(type.name) && hasUnknownIncludes(value.tree);
}

/** With the class out of sight, a name is then as likely to be a member of that base. */
function isOwnBase(initializer: Node): boolean {
  return /^(?!Q[A-Z])[A-Z][a-z]/.test(initializedNameOf(initializer));
}

function writesByMember({ body }: FunctionInfo): Writes {
  const names = (body as Node).findAll(["identifier", "field_expression"]);
  const isWritten = (name: Node): boolean =>
    name.field === "left"
      ? name.parent?.is("assignment_expression") === true
      : usageOf(name) === "assigned";
  return groupBy(names.filter(isWritten), ownNameOf);
}

/** The members that are assigned by the methods that a constructor calls, directly or not. */
function assignedByHelpersOf(constructor: FunctionInfo): Set<string | undefined> {
  const helpersOf = ({ body }: FunctionInfo): FunctionInfo[] =>
    findOwn(body as Node, "call_expression").flatMap((call) =>
      siblingsNamed(constructor, ownNameOf(call.get("function")) ?? ""),
    );
  const helpers = new Set(helpersOf(constructor));
  for (const helper of helpers) for (const next of helpersOf(helper)) helpers.add(next);
  return new Set([...helpers].flatMap(({ body }) => alwaysAssignedIn(body as Node)));
}

/** An assignment under a condition leaves the first value in use. */
const alwaysAssignedIn = perNode((body) =>
  body.children.map((statement) => ownNameOf(assignmentIn(statement)?.[0])),
);

/** Made of constants, and of parameters that nothing has changed. */
function isKnownFromTheStart(value: Node): boolean {
  if (
    value.has(["this", "lambda_expression"]) ||
    (!isPure(withoutMove(value)) && !isAllocation(value) && !onlyBuildsValue(value))
  )
    return false;
  return value.findAll("identifier").every((name) => {
    if (name.closest("call_expression")?.get("function")?.contains(name) && !variableOf(name))
      return true;
    const declaration = declarationOf(name);
    if (!declaration) return isUpperCaseName(name.text) || name.field === "name";
    if (declaration.kind === "parameter")
      return (firstChangeOf(declaration.name)?.start ?? Infinity) >= name.start;
    return (
      declaration.kind === "enumerator" ||
      (declaration.kind === "global" && declaredTypeOf(declaration)?.isConst)
    );
  });
}

const firstChangeOf = perNode((name) =>
  declarationOf(name)?.references.find((use) => !isRead(use)),
);

/** A trace such as `std::cout << "built"`. */
function isPrinting(statement: Node): boolean {
  const output = expressionOf(statement);
  const [stream, ...texts] = output ? operandsOf(output, "<<") : [];
  return (
    isOneOf(typeOf(stream), OUTPUT_STREAMS) &&
    texts.every((it) => it.is(LITERALS) || it.text.endsWith("endl"))
  );
}

/** It only constructs a container, or asks a parameter through its getters. */
function onlyBuildsValue(value: Node): boolean {
  const isHarmless = (call: Node): boolean => {
    const method = methodCallOf(call);
    if (!method)
      return (
        isPureCall(call) ||
        CONTAINERS.has(calleeOf(call) ?? "") ||
        declarationOf(call.get("function"))?.kind === "class"
      );
    return (
      /^get/i.test(method.name) &&
      method.args.length === 0 &&
      variableOf(method.receiver)?.kind === "parameter"
    );
  };
  return (
    value.is("call_expression") &&
    !value.has(["assignment_expression", "update_expression"]) &&
    value.findAll("call_expression").every(isHarmless)
  );
}

function isAllocation(value: Node): boolean {
  // Qt code builds its widgets and layouts step by step in the body.
  if (/^Q[A-Z]/.test(value.get("type")?.text ?? "")) return false;
  return (
    (value.is("new_expression") && !value.has("call_expression")) ||
    isCallTo(value, "std::make_unique", "std::make_shared")
  );
}

function moveToList(
  constructor: FunctionInfo,
  { fields }: ClassInfo,
  assignments: Assignment[],
): Fix | undefined {
  const { initializers, declarator, body } = constructor;
  const keepsMeaning = ({ field, value }: Assignment): boolean => {
    const [target, source] = [declaredTypeOf(field), typeOf(value)];
    const isSameKind =
      isScalar(target) ||
      (isPlain(source) && target?.name === source?.name) ||
      (isOneOf(target, STRINGS) && value.is("string_literal"));
    const isReadEarlier = field?.references.some(
      (use) =>
        !use.closest("compound_statement") &&
        classAround(use) &&
        use.parent?.kind !== "field_initializer",
    );
    const isReused =
      withoutMove(value) !== value && variableOf(withoutMove(value))?.references.length !== 1;
    return (
      isSameKind &&
      !target?.reference &&
      !value.is("initializer_list") &&
      !isReadEarlier &&
      !isReused
    );
  };
  if (
    !assignments.every(keepsMeaning) ||
    hasTrailingMacro(constructor) ||
    !body?.is("compound_statement")
  )
    return undefined;
  const rankOf = (name: string): number => fields.findIndex((it) => it.name.text === name);
  const sorted = assignments.toSorted((left, right) => rankOf(left.name) - rankOf(right.name));
  const last = initializers.at(-1);
  const additions = sorted.map(({ name, value }, index) => {
    const text = `${name}(${value.text})`;
    const following = initializers.find((it) => rankOf(initializedNameOf(it)) > rankOf(name));
    if (following) return insertBefore(following, `${text}, `);
    return insertAfter(last ?? declarator, `${last || index > 0 ? "," : " :"} ${text}`);
  });
  return unsafeFix(
    "Move to the initializer list",
    CHECK,
    additions,
    assignments.map(({ statement }) => removeLines(statement)),
  );
}

function checkFixedValues(
  { parameters, initializers, declarator, node }: FunctionInfo,
  info: ClassInfo,
  report: Report,
): void {
  const [first, last] = [initializers[0], initializers.at(-1)];
  if (first === last || mayTargetOlderStandards(node.tree)) return;
  // Either place is sound; only a class that uses both makes the reader look twice.
  if (!info.fields.some(({ initializer }) => initializer)) return;
  if (!first || !last || parameters.length > 0 || !hasStandard(node.tree, 11)) return;
  if (
    bodyOf(node).length > 0 ||
    info.methods.filter((it) => it.role === "constructor" && !it.ending).length > 1
  )
    return;
  const additions = initializers.map((initializer) => {
    const field = fieldNamed(info, initializedNameOf(initializer));
    const [value, extra] = initializerArgumentsOf(initializer);
    if (!field?.declarator || field.initializer || field.owner.has("bitfield_clause"))
      return undefined;
    const isFixed = value?.is(LITERALS) && !extra && isScalar(declaredTypeOf(field));
    return isFixed ? insertAfter(field.declarator, ` = ${value?.text}`) : undefined;
  });
  if (additions.includes(undefined)) return;
  report(
    spanOf(first, last),
    "These values are fixed. Write each at its member's declaration, as this class does for others.",
    () =>
      hasTrailingMacro(functionInfoOf(node) as FunctionInfo) ||
      info.fields.some(({ owner }) => hasHiddenCode(owner))
        ? undefined
        : unsafeFix(
            "Use default member initializers",
            CHECK,
            additions,
            remove({ start: declarator.end, end: last.end }),
          ),
  );
}
