import { inheritsImplementation, isDictated, membersOf } from "#kotlin/classes";
import { CLASSES } from "#kotlin/kinds";
import { METHODS_OF_ANY } from "#kotlin/library";
import { annotationsOf, hasModifier } from "#kotlin/modifiers";
import { functionAround } from "#kotlin/structure";
import { spelledType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, removeWord, replace } from "#syntax/edits";

export default detect("statement", {
  class_declaration(owner, report) {
    const [name, keyword, members] = [owner.get("name"), owner.part("class"), membersOf(owner)];
    const modifier = owner.part("modifiers")?.children.find(({ text }) => text === "abstract");
    if (
      !name ||
      !keyword ||
      !modifier ||
      members.length === 0 ||
      isDictated(owner) ||
      hasModifier(owner, "inner") ||
      annotationsOf(owner).length > 0
    )
      return;
    const constructor = owner.part("primary_constructor");
    if (
      (constructor && constructor.text !== "()") ||
      inheritsImplementation(owner) ||
      functionAround(owner)
    )
      return;
    if (
      !members.every(
        (it) =>
          hasModifier(it, "abstract") &&
          !it.is(CLASSES) &&
          // An interface may not redeclare what `Any` implements.
          !METHODS_OF_ANY.has(it.get("name")?.text ?? "") &&
          !hasModifier(it, "protected") &&
          !hasModifier(it, "internal"),
      )
    )
      return;
    report(name, `${quote(name)} has no state and no code. Make it an interface.`, () => {
      const calls = owner.tree
        .ofKind("constructor_invocation")
        .filter((it) => spelledType(it.children[0])?.name === name.text);
      const keywords = members
        .flatMap((it) => it.part("modifiers")?.children ?? [])
        .filter(({ text }) => text === "abstract");
      // With no subclass here they are all in other files, where the `()` would stay behind.
      if (calls.length === 0 && !hasModifier(owner, "private")) return undefined;
      if (owner.tree.ofKind("constructor_delegation_call").some((it) => it.part("super")))
        return undefined;
      return unsafeFix(
        "Make it an interface",
        "subclasses in other files drop their `()`",
        [modifier, ...keywords].map(removeWord),
        replace(keyword, "interface"),
        constructor ? remove(constructor) : [],
        calls.flatMap((it) => it.childrenOfKind("value_arguments")).map(remove),
      );
    });
  },
});
