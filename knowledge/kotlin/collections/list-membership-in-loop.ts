import { callsNamed, callTaking, memberOn } from "#kotlin/calls";
import { hasOnlyKnownUses, isVararg } from "#kotlin/classes";
import { isChangedIn, isEmptyCollection, membershipOf } from "#kotlin/collections";
import { freshName } from "#kotlin/editing";
import { wholeMention } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { isRedefined } from "#kotlin/imports";
import { CLASS_BODIES } from "#kotlin/kinds";
import { ARRAYS, LISTS } from "#kotlin/library";
import { isShortLoop, literalSizeOf, repeaterAround } from "#kotlin/loops";
import { declarationOf, declaredBy, type Declaration } from "#kotlin/scopes";
import { bodyOf, loopsAround, statementOf } from "#kotlin/structure";
import { hasType, typeOf } from "#kotlin/types";
import { toCamelCase } from "#languages/naming";
import { detect, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { insertLinesBefore } from "#syntax/indentation";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";

const FEWEST_ITEMS = 20;

function check(test: Node, report: Report): void {
  const container = membershipOf(test)?.container;
  const list = declarationOf(container);
  if (
    !container ||
    !list ||
    !(hasType(container, LISTS) || hasType(container, ARRAYS)) ||
    isTestFile(test.tree)
  )
    return;
  // A delegate usually supplies a short list of settings.
  if (list.owner.get("delegate") || isRedefined(test.tree, "contains")) return;
  if ((literalSizeOf(container) ?? FEWEST_ITEMS) < FEWEST_ITEMS) return;
  // Arguments are written out by hand, and so are few.
  if (endsSearch(test) || isVararg(list.owner)) return;
  const loop = repeaterAround(test);
  if (
    loop &&
    !loop.contains(list.name) &&
    !isShortLoop(loop) &&
    !isChangedIn(list, loopsAround(test).at(-1) ?? loop) &&
    !isChangedIn(list, loop)
  ) {
    report(
      test,
      `${quote(container)} is scanned on every pass. Put its values in a set first.`,
      () => lookUpInSet(container, list, loop),
    );
  } else if (
    isOnlyAddedToAndTested(list.owner) &&
    test.contains(list.references.find(isTested) ?? test)
  ) {
    report(test, `${quote(container)} is only added to and searched. Make it a set.`);
  }
}

export default detect("file", {
  in_expression: check,
  file({ tree }, report) {
    for (const { node } of callsNamed(tree, "contains")) check(node, report);
  },
});

/** A search that ends at the first hit seldom makes many passes. */
function endsSearch(test: Node): boolean {
  const holder = test.parent as Node;
  if (holder.is("lambda_literal"))
    return /^(?:any|none|find|first(?:OrNull)?)$/.test(callTaking(holder)?.name ?? "");
  const last = test.field === "condition" ? bodyOf(holder).at(-1) : undefined;
  return last?.is(["return_expression", "break_expression"]) ?? false;
}

function isTested(mention: Node): boolean {
  return (
    memberOn(wholeMention(mention)) === "contains" ||
    (mention.field === "right" && mention.parent?.is("in_expression") === true)
  );
}

const isOnlyAddedToAndTested = perNode((owner): boolean => {
  const list = declaredBy(owner);
  if (!list || !hasOnlyKnownUses(list) || !isEmptyCollection(list.value)) return false;
  return list.references.every(
    (it) => isTested(it) || ["add", "addAll", "clear"].includes(memberOn(wholeMention(it)) ?? ""),
  );
});

function lookUpInSet(container: Node, list: Declaration, loop: Node): Fix | undefined {
  const statement = statementOf(loop);
  if (
    statement.parent?.is(["source_file", ...CLASS_BODIES]) ||
    statement.contains(list.name) ||
    isChangedIn(list, statement)
  )
    return undefined;
  if (typeOf(container)?.name === "Array" && list.kind === "property") return undefined;
  const name = freshName(container, `${toCamelCase(list.name.text)}Set`);
  return unsafeFix(
    "Look it up in a set",
    "the list does not change during the loop",
    insertLinesBefore(statement, [`val ${name} = ${container.text}.toSet()`]),
    replace(container, name),
  );
}
