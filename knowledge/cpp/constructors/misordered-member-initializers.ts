import { usageOf } from "#cpp/changes";
import { classInfoOf } from "#cpp/classes";
import { enclosingFunction } from "#cpp/functions";
import { objectUsesIn } from "#cpp/own-members";
import { directivesIn, hasAlternativeBranches } from "#cpp/preprocessor";
import { initializedNameOf } from "#cpp/special-members";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  field_initializer_list(list, report) {
    const constructor = list.children.length > 1 ? enclosingFunction(list) : undefined;
    if (!constructor?.classNode || directivesIn(list).length > 0) return;
    const { node, bases, fields } = classInfoOf(constructor.classNode);
    const order = [...bases.map(({ name }) => name), ...fields.map(({ name }) => name.text)];
    const ranks = new Map(order.map((name, rank) => [name, rank]));
    const rankOf = (initializer: Node): number => ranks.get(initializedNameOf(initializer)) ?? -1;
    const written = list.children.filter((it) => rankOf(it) >= 0);
    const sorted = written.toSorted((left, right) => rankOf(left) - rankOf(right));
    const at = written.findIndex((it, index) => it !== sorted[index]);
    const [listed, actual] = [written[at], sorted[at]];
    if (
      !listed ||
      !actual ||
      hasAlternativeBranches(node) ||
      node.part("base_class_clause")?.text.includes("virtual")
    )
      return;
    for (const initializer of written) {
      const early = objectUsesIn(initializer).find(
        (use) =>
          (ranks.get(use.text) ?? -1) > rankOf(initializer) &&
          usageOf(use) === "read" &&
          !use.closest("lambda_expression"),
      );
      if (!early) continue;
      const name = initializer.children[0] as Node;
      return report(
        name,
        `${quote(name)} is initialised before ${quote(early)}, which it reads. Declare ${quote(early)} first in the class.`,
      );
    }
    const [first, second] = [actual, listed].map((it) => quote(initializedNameOf(it)));
    report(
      listed.children[0] as Node,
      `${first} is initialised before ${second}, as the class declares it first. List them in that order.`,
      () =>
        list.tree.commentsIn({ start: list.start, end: constructor.body?.start ?? list.end })
          .length > 0
          ? undefined
          : safeFix(
              "Sort the initializers",
              written.map((it, index) => replace(it, (sorted[index] as Node).text)),
            ),
    );
  },
});
