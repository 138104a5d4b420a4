import { wholeMention } from "#kotlin/expressions";
import { LOOPS } from "#kotlin/kinds";
import { isNullOnlyUntilSetUp } from "#kotlin/nullability";
import { declaredBy, writesOf, writeTo } from "#kotlin/scopes";
import { functionAround } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore, remove } from "#syntax/edits";
import type { Node } from "#syntax/node";

const BRANCHES = ["if_expression", "when_expression", "catch_block", ...LOOPS];
const SET_UP = /^(?:set[uU]p|init|before|on(?:Create|ViewCreated|Attach))/;

export default detect("file", {
  property_declaration(owner, report) {
    const property =
      owner.get("value")?.is("null_literal") && isNullOnlyUntilSetUp(owner)
        ? declaredBy(owner)
        : undefined;
    const [keyword, type] = [owner.part("var"), property?.annotatedType?.children.at(-1)];
    if (!property || !keyword || !type || !writesOf(property).some(isSetUp)) return;
    // What the constructor assigns needs neither a null nor `lateinit`.
    if (writesOf(property).some((it) => it.closest("anonymous_initializer"))) return;
    report(
      property.name,
      `${quote(property.name)} is always read with \`!!\`. Declare it \`lateinit\`.`,
      () =>
        unsafeFix(
          "Use `lateinit`",
          "nothing assigns it a value that may be null",
          insertBefore(keyword, "lateinit "),
          remove({ start: type.end, end: owner.end }),
          property.references
            .filter((it) => !writeTo(it))
            .map((it) => remove({ start: it.end, end: wholeMention(it).parent?.end ?? it.end })),
        ),
    );
  },
});

/** A property that only some calls assign may stay null for good, and its type should say so. */
function isSetUp(write: Node): boolean {
  const [owner, branch] = [functionAround(write), write.closest(BRANCHES)];
  return !owner || !branch || !owner.contains(branch) || SET_UP.test(owner.get("name")?.text ?? "");
}
