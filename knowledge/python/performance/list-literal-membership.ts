import { isScalarConstant } from "#python/literals";
import { isInLoop, operatorOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect, forKinds } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect(
  "statement",
  forKinds(["list", "tuple"], (literal, report) => {
    const item = literal.previous;
    if (!item || !["in", "not in"].includes(operatorOf(literal.parent) ?? "")) return;
    const { children } = literal;
    if (children.length < 2 || (children.length === 2 && !isInLoop(literal))) return;
    if (!children.every(isScalarConstant)) return;
    const type = typeOf(item) ?? "";
    if (["list", "dict", "set", "bytearray", "ndarray"].includes(type)) return;
    report(literal, `Write the choices for ${quote(item)} as a set.`, () =>
      fixSafeIf(
        ["str", "int"].includes(type),
        "Use a set literal",
        `${quote(item)} is always hashable`,
        replace(literal.parts[0] as Node, "{"),
        replace(literal.parts.at(-1) as Node, "}"),
      ),
    );
  }),
);
