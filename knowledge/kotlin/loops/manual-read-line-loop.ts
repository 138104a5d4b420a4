import { callOn, callsNamed, memberOn } from "#kotlin/calls";
import { nullTestOf, operationOf } from "#kotlin/expressions";
import { FUNCTIONS } from "#kotlin/kinds";
import { declarationOf, declaredBy } from "#kotlin/scopes";
import { bodyOf, functionAround, headerOf } from "#kotlin/structure";
import { hasType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeLines, replace } from "#syntax/edits";
import { sameCode } from "#syntax/similarity";

export default detect("function", {
  file({ tree }, report) {
    for (const { node, receiver } of callsNamed(tree, "readLine")) {
      const [loop, reader] = [node.closest("while_statement", FUNCTIONS), declarationOf(receiver)];
      if (
        !loop ||
        !receiver ||
        !reader ||
        !hasType(receiver, "BufferedReader") ||
        /System\./.test(reader.value?.text ?? "")
      )
        continue;
      const others = (functionAround(loop) ?? loop)
        .within(reader.references)
        .filter((it) => it !== receiver && it.start > loop.start);
      if (others.some((it) => memberOn(it) !== "close") || loop.contains(reader.owner)) continue;
      const [condition, body] = [loop.get("condition"), bodyOf(loop)];
      const tested = nullTestOf(condition, "!=");
      const breaksAtEnd =
        condition?.text === "true" &&
        body[0]?.get("value") === node.parent &&
        operationOf(node.parent, "?:")?.right.text === "break";
      const isPrimed = node.parent === body.at(-1) && sameCode(tested, node.parent?.get("left"));
      if (
        !breaksAtEnd &&
        !isPrimed &&
        !(callOn(node)?.name === "also" && callOn(node)?.node === tested)
      )
        continue;
      report(
        headerOf(loop),
        `Loop over ${quote(`${receiver.text}.lineSequence()`)} instead of polling for null.`,
        () => {
          const line = breaksAtEnd ? declaredBy(body[0]) : undefined;
          if (!line || line.isVar || loop.part("label")) return undefined;
          return unsafeFix(
            "Use `lineSequence()`",
            "nothing else reads from the reader",
            replace(headerOf(loop), `for (${line.name.text} in ${receiver.text}.lineSequence())`),
            removeLines(line.owner),
          );
        },
      );
    }
  },
});
