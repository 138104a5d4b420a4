import { recursiveCallsOf } from "#python/callers";
import { callsTo, callTaking, isCallTo, methodCallOf, methodCallsNamed } from "#python/calls";
import { nameOf } from "#python/functions";
import { LOOPS } from "#python/kinds";
import { functionAround, isInLoop } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { sizeOf } from "#syntax/similarity";

const NEEDS_THE_TREE = /depth|level|indent|prefix|dest|dst|target/i;
/** In nodes: some 25 lines. A larger function has its own rules for where to go. */
const LARGEST_PLAIN_WALK = 300;

export default detect("function", {
  file({ tree }, report) {
    for (const listing of [
      ...callsTo(tree, "os.listdir"),
      ...methodCallsNamed(tree, "iterdir").map(({ call }) => call),
    ]) {
      const definition = functionAround(listing);
      if (!definition || /rmdir/.test(definition.text) || isCallTo(callTaking(listing), "sorted"))
        continue;
      if (sizeOf(definition) > LARGEST_PLAIN_WALK) continue;
      if (NEEDS_THE_TREE.test(definition.get("parameters")?.text ?? "")) continue;
      const descent = recursiveCallsOf(definition).find(isForSubfolders);
      const mirrorsTree =
        descent?.parent?.is(["pair", "assignment"]) ||
        methodCallOf(descent && callTaking(descent))?.name === "append";
      if (descent && !mirrorsTree)
        report(
          listing,
          `${quote(nameOf(definition))} walks a folder tree by hand. Use \`os.walk\` or \`Path.rglob\`.`,
        );
    }
  },
});

function isForSubfolders(call: Node): boolean {
  const test = call.closest("if_statement", LOOPS);
  return isInLoop(call) && /is_?dir|is_?file/.test(test?.text ?? "");
}
