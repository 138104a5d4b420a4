import {
  commandsNamed,
  nameOf,
  nextVisible,
  previousVisible,
  tokenOf,
  visibleIn,
} from "#latex/commands";
import { isPlainTeX } from "#latex/engines";
import { scriptSignOf } from "#latex/formulas";
import { modeOf } from "#latex/modes";
import { isRedefined } from "#latex/project";
import { lacksAmsmath, usePackage } from "#latex/use-package";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";

const SUCCESSORS: Readonly<Record<string, string>> = {
  over: "\\frac",
  choose: "\\binom",
  atop: "\\substack",
};
/** With one of these beside it, the fraction's parts are not simply the two halves of the group. */
const BOUNDARY =
  /^(?:&|\\(?:\\|left|right|over|choose|atop|cr|label|tag|l?eqno|\w+style|rm|bf|it))$/;

export default detect("statement", {
  file({ tree }, report) {
    for (const infix of commandsNamed(tree, Object.keys(SUCCESSORS))) {
      const name = nameOf(infix);
      if (
        !["math", "unknown"].includes(modeOf(infix)) ||
        isRedefined(tree, name) ||
        isPlainTeX(tree)
      )
        continue;
      if (name !== "over" && lacksAmsmath(tree)) continue;
      const successor = SUCCESSORS[name] as string;
      const advice = name === "atop" ? "`\\substack` or `\\genfrac`" : quote(successor);
      report(infix, `${quote(infix)} takes in its whole group. Use ${advice}.`, () =>
        name === "atop"
          ? undefined
          : unsafeFix(
              `Use ${advice}`,
              "both parts are as you meant them",
              rewrite(infix, successor),
              name === "choose" ? usePackage(tree, "amsmath") : [],
            ),
      );
    }
  },
});

function rewrite(infix: Node, successor: string): Edit[] | undefined {
  const holder = infix.parent as Node;
  if (!holder.is(["group", "math"]) || holder.field === "definition") return undefined;
  const inside = visibleIn(holder);
  if (inside.some((node) => node !== infix && BOUNDARY.test(tokenOf(node)))) return undefined;
  const [first, before, after, last] = [
    inside[0],
    previousVisible(infix),
    nextVisible(infix),
    inside.at(-1),
  ];
  if (!first || !before || !after || !last) return undefined;
  const mayBeArgument =
    holder.field || scriptSignOf(holder) || previousVisible(holder)?.is(["command", "group"]);
  const dropsBraces = holder.is("group") && !mayBeArgument;
  return [
    replace({ start: (dropsBraces ? holder : first).start, end: first.start }, `${successor}{`),
    replace({ start: before.end, end: after.start }, "}{"),
    replace({ start: last.end, end: (dropsBraces ? holder : last).end }, "}"),
  ];
}
