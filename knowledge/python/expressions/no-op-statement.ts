import { bindingAbove } from "#python/bindings";
import { isCallTo, methodCallOf, methodCallsNamed } from "#python/calls";
import { removeStatements } from "#python/editing";
import { basesOf, classOwning, isDecorated, nameOf } from "#python/functions";
import { STRINGS } from "#python/kinds";
import { isLibraryModule } from "#python/program-shape";
import { isPure } from "#python/purity";
import { scopeOf, variableOf } from "#python/scopes";
import {
  bodyOf,
  expressionOf,
  headerOf,
  operatorOf,
  soleStatementOf,
  statementOf,
} from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { fixSafeIf, safeFix, unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeLines, replace } from "#syntax/edits";
import { indentationOf, reindented } from "#syntax/indentation";
import type { Node } from "#syntax/node";

export default detect("function", {
  pass_statement(pass, report) {
    if (isLeftOver(pass)) {
      report(pass, "This `pass` does nothing beside other statements. Remove it.", () =>
        safeFix("Remove `pass`", removeStatements(pass)),
      );
    }
    const owner = pass.parent?.parent;
    if (
      !owner ||
      pass.next ||
      pass.previous ||
      !(isEmptyLastBranch(owner) || isEmptyConstructor(owner))
    )
      return;
    const { tree } = pass;
    if (
      tree.commentsNear({ start: owner.start, end: tree.lines.startOf(pass.line + 1) }).length > 0
    )
      return;
    if (owner.is("function_definition")) {
      report(headerOf(owner), "This constructor does nothing. Remove it.", () =>
        safeFix("Remove the constructor", removeStatements(owner)),
      );
    } else {
      report(headerOf(owner), "This branch does nothing. Remove it.", () =>
        fixSafeIf(
          owner.is("else_clause"),
          "Remove the branch",
          "its test has no effect",
          removeLines(owner),
        ),
      );
    }
  },
  global_statement(statement, report) {
    if (scopeOf(statement).kind !== "module") return;
    report(statement, "`global` has no effect outside a function. Remove it.", () =>
      safeFix("Remove the statement", removeStatements(statement)),
    );
  },
  file({ tree }, report) {
    for (const { call, receiver } of methodCallsNamed(tree, "close")) {
      if (!isClosedByWith(receiver, call)) continue;
      report(call, `The \`with\` already closes ${quote(receiver)}. Remove this call.`, () =>
        unsafeFix(
          "Remove the call",
          "this is the file that was meant",
          removeStatements(statementOf(call)),
        ),
      );
    }
  },
  if_statement(guard, report) {
    const loop = guard.get("alternative") ? undefined : soleStatementOf(guard);
    const items = loop && consumedBy(loop);
    if (!loop || !items || isLibraryModule(guard.tree)) return;
    const tests = [
      items.text,
      `len(${items.text})`,
      `len(${items.text}) > 0`,
      `len(${items.text}) != 0`,
    ];
    if (!tests.includes(guard.get("condition")?.text ?? "") || !isSurelyCollection(items)) return;
    report(
      headerOf(guard),
      `The body does nothing when ${quote(items)} is empty. Drop the test.`,
      () => {
        const text = reindented(loop, loop, indentationOf(guard));
        return text
          ? unsafeFix("Drop the test", `${quote(items)} is never \`None\``, replace(guard, text))
          : undefined;
      },
    );
  },
});

/** After a docstring it is a habit, and with a comment it marks a place. */
function isLeftOver(pass: Node): boolean {
  const { previous, tree } = pass;
  if (!previous || previous.is("pass_statement") || expressionOf(previous)?.is(STRINGS))
    return false;
  return tree.commentsNear({ start: previous.end, end: pass.end }).length === 0;
}

function isEmptyLastBranch(clause: Node): boolean {
  if (!clause.is(["else_clause", "elif_clause"]) || clause.next) return false;
  const condition = clause.get("condition");
  return !condition || isPure(condition);
}

function isEmptyConstructor(definition: Node): boolean {
  const owner = nameOf(definition) === "__init__" ? classOwning(definition) : undefined;
  if (!owner || basesOf(owner).length > 0 || isDecorated(definition) || isDecorated(owner))
    return false;
  const isOneOfSeveralBases = variableOf(owner.get("name"))?.reads.some(
    ({ parent }) => parent?.field === "superclasses" && parent.children.length > 1,
  );
  return definition.get("parameters")?.text === "(self)" && !isOneOfSeveralBases;
}

function isClosedByWith(file: Node, call: Node): boolean {
  const binding = bindingAbove(variableOf(file)?.bindings ?? [], call);
  if (
    binding?.kind !== "with" ||
    !isCallTo(binding.owner.get("value")?.children[0], "open", "io.open", "codecs.open")
  )
    return false;
  const [block, statement] = [statementOf(binding.owner), call.parent as Node];
  return (
    statement.is("expression_statement") &&
    (bodyOf(block).at(-1) === statement ||
      (statement.parent === block.parent && statement.start > block.end))
  );
}

/** A parameter or an attribute may be `None` whatever else it is given. */
function isSurelyCollection(items: Node): boolean {
  const bindings = variableOf(items)?.bindings;
  return (
    bindings?.every(({ value }) =>
      ["list", "tuple", "set", "dict"].includes(typeOf(value) ?? ""),
    ) === true
  );
}

/** The collection that a statement loops over, or adds to a list. */
function consumedBy(statement: Node): Node | undefined {
  if (statement.is("for_statement"))
    return statement.get("alternative") ? undefined : statement.get("right");
  const expression = expressionOf(statement);
  if (operatorOf(expression) === "+=")
    return typeOf(expression?.get("left")) === "list" ? expression?.get("right") : undefined;
  const method = methodCallOf(expression);
  return method?.name === "extend" && typeOf(method.receiver) === "list"
    ? method.args[0]
    : undefined;
}
