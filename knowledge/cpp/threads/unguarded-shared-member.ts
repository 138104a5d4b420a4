import { callsTo, methodCalledOn } from "#cpp/calls";
import { isWrite } from "#cpp/changes";
import { accessOf } from "#cpp/classes";
import type { Declaration } from "#cpp/declarations";
import { counterpartOf, enclosingFunction } from "#cpp/functions";
import { guardHeldAt, guardsOf } from "#cpp/held-locks";
import { CONTAINERS, MUTATORS, SMART_POINTERS } from "#cpp/library";
import { isUnevaluated } from "#cpp/pointer-uses";
import { declarationOf, declarationsOf } from "#cpp/scopes";
import { isOneOf, isScalar } from "#cpp/spelled-types";
import { qualifiersOf } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { occurrencesOf } from "#syntax/similarity";

export default detect("file", {
  file({ tree }, report) {
    if (guardsOf(tree).length === 0) return;
    const locking = new Set(guardsOf(tree).map(({ name }) => name.closest("function_definition")));
    for (const member of declarationsOf(tree)) {
      const type =
        member.kind === "field" || isStaticDefinition(member) ? declaredTypeOf(member) : undefined;
      if (!isScalar(type) && !isOneOf(type, CONTAINERS) && !isOneOf(type, SMART_POINTERS)) continue;
      const uses = member.kind === "field" ? member.references : usesOfStatic(member);
      const write = uses.find(
        (it) => (isWrite(it) || MUTATORS.has(methodCalledOn(it)?.name ?? "")) && guardHeldAt(it),
      );
      const bare =
        write &&
        uses.find((it) => !locking.has(it.closest("function_definition")) && isOpenToAnyThread(it));
      if (bare)
        report(
          bare,
          `${quote(bare)} is changed under a lock on line ${write.line + 1}, but used here without one. Take the same lock.`,
        );
    }
  },
});

function isOpenToAnyThread(mention: Node): boolean {
  const info = enclosingFunction(mention);
  if (
    !info?.body?.contains(mention) ||
    info.role === "constructor" ||
    info.role === "destructor" ||
    isUnevaluated(mention)
  )
    return false;
  const declared = info.node.closest("field_declaration_list") ? info : counterpartOf(info);
  const speaksOfLocks = /(?<!b|c)lock|unsafe|unsync|guard|REQUIRES/i.test(
    info.node.text + declared?.node.text,
  );
  // Where the class is out of sight, a method that nothing here calls is called from outside.
  const isPublic = declared
    ? accessOf(declared.node) === "public"
    : callsTo(mention.tree, info.name.text).length === 0;
  return isPublic && !speaksOfLocks;
}

/** `int Registry::count;`, whose class is in a header. */
function isStaticDefinition({ kind, name }: Declaration): boolean {
  return kind === "global" && name.parent?.is("qualified_identifier") === true;
}

function usesOfStatic({ name }: Declaration): Node[] {
  const className = qualifiersOf(name.parent as Node).at(-1);
  return occurrencesOf(name, name.tree.root).filter(
    (it) => !declarationOf(it) && enclosingFunction(it)?.className === className,
  );
}
