import { additionOf, emptyCollectionOf } from "#python/accumulation";
import { classOfSelf } from "#python/attributes";
import { methodCallOf } from "#python/calls";
import { mentionsOf } from "#python/changes";
import { hasComments, removeStatements } from "#python/editing";
import { MUTATING_METHODS } from "#python/library";
import { isLibraryModule } from "#python/program-shape";
import { isPure, isTrivial } from "#python/purity";
import { variableOf } from "#python/scopes";
import {
  assignmentOf,
  expressionOf,
  operatorOf,
  rootNameOf,
  soleStatementOf,
  unparenthesized,
} from "#python/structure";
import { typeOf } from "#python/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

/** `key in mapping`, with the code for a key that is there and for one that is not. */
interface Membership {
  readonly test: Node;
  readonly key: Node;
  readonly mapping: Node;
  readonly isNegated: boolean;
}

export default detect("statement", {
  conditional_expression(choice, report) {
    const [first, test, second] = choice.children;
    const membership = membershipOf(test);
    if (!membership) return;
    const [present, absent] = membership.isNegated ? [second, first] : [first, second];
    reportGet(membership, present, absent, choice, "", report);
  },
  if_statement(statement, report) {
    const otherwise = statement.get("alternative");
    const [first, second] = [soleStatementOf(statement), soleStatementOf(otherwise)];
    if (!first || otherwise?.is("elif_clause") || (otherwise && !second)) return;
    const membership = membershipOf(statement.get("condition"));
    if (!membership) return checkSecondDefault(statement, report);
    const [present, absent] = membership.isNegated ? [second, first] : [first, second];
    if (present && absent) checkChoice(membership, present, absent, statement, report);
    else if (absent) checkCreation(membership, absent, statement, report);
    else if (
      first.is("for_statement") &&
      !first.get("alternative") &&
      isLookup(first.get("right"), membership) &&
      !isLibraryModule(statement.tree)
    ) {
      report(membership.test, `Loop over ${quote(getCall(membership, "()"))} and drop this test.`);
    }
  },
});

function membershipOf(condition: Node | undefined): Membership | undefined {
  const test = unparenthesized(condition);
  if (test?.is("not_operator")) {
    const inner = membershipOf(test.children[0]);
    return inner && { ...inner, test, isNegated: !inner.isNegated };
  }
  const operator = operatorOf(test);
  const [key, container] = test?.children ?? [];
  if (!test || !key || !container || (operator !== "in" && operator !== "not in")) return undefined;
  const view = methodCallOf(container);
  const mapping = view?.name === "keys" ? view.receiver : container;
  if (
    !rootNameOf(mapping) ||
    classOfSelf(mapping) ||
    (typeOf(mapping) ?? "dict") !== "dict" ||
    !isPure(test)
  )
    return undefined;
  return { test, key, mapping, isNegated: operator === "not in" };
}

function isLookup(node: Node | undefined, { key, mapping }: Membership): boolean {
  const [owner, index, extra] = node?.is("subscript") ? node.children : [];
  return !extra && sameCode(owner, mapping) && sameCode(index, key);
}

function getCall({ key, mapping }: Membership, fallback: string): string {
  return `${mapping.text}.get(${key.text}${fallback === "None" ? "" : `, ${fallback}`})`;
}

function reportGet(
  membership: Membership,
  present: Node | undefined,
  absent: Node | undefined,
  whole: Node,
  prefix: string,
  report: Report,
): void {
  if (!absent || !isLookup(present, membership) || !isTrivial(absent)) return;
  // A remark on one of the two cases would have no place left.
  if (hasComments(whole)) return;
  const call = getCall(membership, absent.text);
  report(membership.test, `${quote(call)} does this in one step.`, () =>
    variableOf(absent)?.bindings.every(({ owner }) => owner.parent?.parent?.parent?.is(BRANCHES))
      ? undefined
      : unsafeFix(
          "Use `get`",
          `${quote(membership.mapping)} is a dict`,
          replace(whole, prefix + call),
        ),
  );
}

/** A name that is only set in one of these may not exist, and `get` would read it every time. */
const BRANCHES = ["if_statement", "elif_clause", "else_clause", "except_clause"];

function checkChoice(
  membership: Membership,
  present: Node,
  absent: Node,
  statement: Node,
  report: Report,
): void {
  if (present.is("return_statement") && absent.is("return_statement")) {
    return reportGet(
      membership,
      present.children[0],
      absent.children[0],
      statement,
      "return ",
      report,
    );
  }
  const [one, other] = [assignmentOf(present), assignmentOf(absent)];
  if (other?.operator !== "=") return;
  if (one?.operator === "=" && sameCode(one.target, other.target)) {
    return reportGet(
      membership,
      one.value,
      other.value,
      statement,
      `${one.target.text} = `,
      report,
    );
  }
  const addition = additionOf(present);
  const [item, extra] = other.value.is(["list", "set"]) ? other.value.children : [];
  if (!isLookup(addition?.collection, membership) || !isLookup(other.target, membership)) return;
  if (!extra && sameCode(item, addition?.value))
    report(membership.test, creationMessage(membership));
}

function creationMessage({ mapping }: Membership): string {
  return `This only creates a missing entry of ${quote(mapping)}. Use \`setdefault\` or a \`defaultdict\`.`;
}

function checkCreation(
  membership: Membership,
  absent: Node,
  statement: Node,
  report: Report,
): void {
  const creation = assignmentOf(absent);
  const method = methodCallOf(expressionOf(statement.next));
  const entry =
    method && MUTATING_METHODS.has(method.name)
      ? method.receiver
      : additionOf(statement.next)?.collection;
  if (!creation || !entry || !emptyCollectionOf(creation.value)) return;
  if (!isLookup(creation.target, membership) || !isLookup(entry, membership)) return;
  const { mapping, key } = membership;
  report(membership.test, creationMessage(membership), () => {
    const next = statement.next as Node;
    // An assignment works out its right side before it reaches the entry.
    const assignment = assignmentOf(next);
    if (assignment && (assignment.operator !== "=" || mentionsOf(mapping, assignment.value)[0]))
      return undefined;
    if (hasComments(statement)) return undefined;
    return unsafeFix(
      "Use `setdefault`",
      `${quote(mapping)} is a dict`,
      removeStatements(statement),
      replace(entry, `${mapping.text}.setdefault(${key.text}, ${creation.value.text})`),
    );
  });
}

/** `x = d.get(k, [])`, and then `if x is None: x = []`. */
function checkSecondDefault(statement: Node, report: Report): void {
  const test = statement.get("condition") as Node;
  if (operatorOf(test) !== "is" || !test.children[1]?.is("none") || statement.get("alternative"))
    return;
  const [fetched, repaired] = [
    assignmentOf(statement.previous),
    assignmentOf(soleStatementOf(statement)),
  ];
  const lookup = methodCallOf(fetched?.value);
  if (lookup?.name !== "get" || !repaired || !emptyCollectionOf(repaired.value)) return;
  if (!sameCode(lookup.args[1], repaired.value) || !sameCode(fetched?.target, repaired.target))
    return;
  report(
    test,
    `The same default is supplied twice. ${quote(`get(…) or ${repaired.value.text}`)} covers both cases.`,
  );
}
