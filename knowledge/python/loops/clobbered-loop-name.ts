import { argumentOf, isCallTo } from "#python/calls";
import { freshName } from "#python/editing";
import { rangeOf } from "#python/iteration";
import { mayBeReadAfter, outlivesLoop } from "#python/liveness";
import { elementNameFor, resistsRenaming } from "#python/loop-targets";
import { isLibraryModule } from "#python/program-shape";
import { bindingOf, readsOf, variableOf, type Variable } from "#python/scopes";
import { bodyOf, soleStatementOf, statementOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  for_statement(loop, report) {
    const iterable = loop.get("right") as Node;
    for (const name of loop.get("left")?.findAll("identifier") ?? []) {
      if (!bindingOf(name) || name.text.startsWith("_")) continue;
      const outer = enclosingBinder(name, loop);
      const fix = (): Fix | undefined => renameInLoop(name, loop);
      if (outer) {
        if (isHarmful(name, loop, outer)) report(name, clash(name, outer), fix);
      } else if (overwritesSource(name, loop)) {
        report(
          name,
          `This loop overwrites ${quote(name)}, which its own source ${quote(iterable)} uses. Give it another name.`,
          fix,
        );
      }
    }
  },
  with_item(item, report) {
    const name = item.part("as_pattern")?.get("alias")?.children[0];
    if (!name?.is("identifier") || name.text.startsWith("_") || readsOf(name, item)[0]) return;
    const outer = enclosingBinder(name, statementOf(item));
    if (!outer || (outer.is("for_statement") && !isReadBelow(name, statementOf(item), outer)))
      return;
    report(name, clash(name, outer));
  },
});

function clash(name: Node, outer: Node): string {
  const keyword = outer.is("for_statement") ? "for" : "with";
  return `This overwrites ${quote(name)} of the \`${keyword}\` on line ${outer.line + 1}. Give it another name.`;
}

function enclosingBinder(name: Node, statement: Node): Node | undefined {
  const writes = variableOf(name)?.writes ?? [];
  return statement.ancestors().find((outer) => {
    if (!outer.is(["for_statement", "with_statement"])) return false;
    const head = outer.is("for_statement") ? outer.get("left") : outer.part("with_clause");
    return head?.containsAny(writes) && outer.get("body")?.contains(statement);
  });
}

function renameInLoop(name: Node, loop: Node): Fix | undefined {
  if (outlivesLoop(loop, name) || loop.get("alternative")) return undefined;
  const body = loop.get("body") as Node;
  const mentions = [name, ...body.within(variableOf(name)?.references ?? [])];
  if (mentions.some((mention) => resistsRenaming(mention, body))) return undefined;
  const fresh =
    name.text.length === 1 ? freshName(loop, "j", "k", "item") : elementNameFor(name, loop);
  return unsafeFix(
    `Call it ${quote(fresh)}`,
    "the body means the loop's own value everywhere",
    mentions.map((mention) => replace(mention, fresh)),
  );
}

/** Reusing the name does no harm once the outer value has served, unless both just count. */
function isHarmful(name: Node, loop: Node, outer: Node): boolean {
  const [iterable, outerIterable] = [loop.get("right") as Node, outer.get("right")];
  if (sameCode(outerIterable, iterable) && !rangeOf(iterable)) return false;
  if (outerIterable && rangeOf(outerIterable) && rangeOf(iterable)) return true;
  return isReadBelow(name, loop, outer);
}

function isReadBelow(name: Node, inner: Node, outer: Node): boolean {
  const isMentioned = readsOf(name, outer).some((read) => read.start > inner.end);
  return isMentioned && mayBeReadAfter(variableOf(name) as Variable, inner);
}

/** Going on from where a name stands, or stepping into one of its parts, is deliberate. */
function overwritesSource(name: Node, loop: Node): boolean {
  const iterable = loop.get("right") as Node;
  const [read] = readsOf(name, iterable);
  const range = rangeOf(iterable);
  if (!read || iterable.is(["tuple", "list", "expression_list"])) return false;
  // A search leaves what it found in the name on purpose.
  if (bodyOf(soleStatementOf(loop)).at(-1)?.is("break_statement")) return false;
  if (range) return !range.start?.contains(read);
  if (isCallTo(iterable, "enumerate") && argumentOf(iterable, 1, "start")?.contains(read))
    return false;
  return (
    (read === iterable && !isLibraryModule(loop.tree)) ||
    mayBeReadAfter(variableOf(name) as Variable, loop)
  );
}
