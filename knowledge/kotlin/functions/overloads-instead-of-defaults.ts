import { callOf } from "#kotlin/calls";
import {
  classOwning,
  hasVararg,
  isDictated,
  isOverridable,
  parametersOf,
  supertypesOf,
} from "#kotlin/classes";
import { commentsAbove, hasComments } from "#kotlin/comments";
import { isPlainLiteral, numberOf } from "#kotlin/expressions";
import { annotationsOf, hasModifier } from "#kotlin/modifiers";
import { declaredBy, type Declaration } from "#kotlin/scopes";
import { bodyOf, resultOf } from "#kotlin/structure";
import { targetsOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote, quoteAll } from "#rules/message";
import { insertAfter, remove, removeLines } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const KEPT_FOR_CALLERS = /compatib|\bABI\b|\bJava\b/i;

export default detect("file", {
  function_declaration(short, report) {
    const [call, name] = [callOf(resultOf(short)), short.get("name")];
    if (
      !call ||
      !name ||
      call.name !== name.text ||
      call.receiver ||
      isOverridable(short) ||
      short.get("receiver")
    )
      return;
    const fits = ({ owner }: Declaration): boolean =>
      owner !== short && parametersOf(owner).length === call.args.length;
    const long = targetsOf(name).find(fits)?.owner;
    if (
      !long ||
      targetsOf(name).findLast(fits)?.owner !== long ||
      long.get("receiver") ||
      long.part("modifiers")?.text !== short.part("modifiers")?.text
    )
      return;
    if (short.get("type") && !sameCode(short.get("type"), long.get("type"))) return;
    const defaults = defaultsSupplied(short, call.node.get("arguments"), long);
    if (!defaults) return;
    report(
      name,
      `This ${quote(name)} only fills in ${quoteAll(defaults.map(([parameter]) => parameter.get("name") ?? ""))}. Use a default value instead.`,
      () => {
        if (
          short.tree.commentsNear(short).length > 0 ||
          defaults.some(([parameter]) => declaredBy(parameter)?.value)
        )
          return undefined;
        const removal =
          short.next && !hasComments(short, short.next)
            ? remove({ start: short.start, end: short.next.start })
            : removeLines(short);
        return unsafeFix(
          "Use default values",
          "no Java code calls the short form, or add `@JvmOverloads`",
          removal,
          defaults.map(([parameter, value]) => insertAfter(parameter, ` = ${value.text}`)),
        );
      },
    );
  },
  secondary_constructor(short, report) {
    const [delegation, owner, keyword] = [
      short.part("constructor_delegation_call"),
      classOwning(short),
      short.part("constructor"),
    ];
    if (
      !owner ||
      !keyword ||
      !delegation?.part("this") ||
      bodyOf(short).length > 0 ||
      short.part("modifiers") ||
      owner.part("primary_constructor")?.part("modifiers")
    )
      return;
    const servesJava =
      parametersOf(short)[0]?.get("type")?.text === "Context" ||
      supertypesOf(owner).includes("Externalizable") ||
      /@(?:get:)?Jvm/.test(owner.part("primary_constructor")?.text ?? "");
    if (servesJava || !defaultsSupplied(short, delegation.part("value_arguments"), owner)) return;
    report(
      keyword,
      "This constructor only fills in arguments. Give the primary constructor default values instead.",
    );
  },
});

/** Where `short` passes its own parameters on and adds literals: each added parameter with its value. */
function defaultsSupplied(
  short: Node,
  list: Node | undefined,
  long: Node,
): [Node, Node][] | undefined {
  const [own, wanted, args] = [parametersOf(short), parametersOf(long), list?.children ?? []];
  if (
    args.length !== wanted.length ||
    own.length >= wanted.length ||
    args.some((it) => it.get("name"))
  )
    return undefined;
  if (isDictated(short) || annotationsOf(short).length > 0 || hasVararg(long)) return undefined;
  // Libraries spell out `public`, and their compiled callers need every overload to stay.
  if (hasModifier(short, "public")) return undefined;
  if (commentsAbove(short).some(({ text }) => KEPT_FOR_CALLERS.test(text))) return undefined;
  const forwards = own.every(
    (it, index) =>
      it.get("name")?.text === args[index]?.text &&
      sameCode(it.get("type"), wanted[index]?.get("type")),
  );
  const added = wanted
    .map((it, index): [Node, Node] => [it, args[index]?.get("value") as Node])
    .slice(own.length);
  // Beside a default value, the short form can only be there for Java or for compiled callers.
  if (added.every(([parameter]) => declaredBy(parameter)?.value)) return undefined;
  return forwards &&
    added.every(([, value]) => isPlainLiteral(value) || numberOf(value) !== undefined)
    ? added
    : undefined;
}
