import { callOf, callsNamed, callTaking } from "#kotlin/calls";
import { isTestFile } from "#kotlin/files";
import { isRedefined } from "#kotlin/imports";
import { initializerOrSelf } from "#kotlin/scopes";
import { isInLoop, isStatement } from "#kotlin/structure";
import { hasType } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { remove, removeLines, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

const MESSAGE =
  "`SecureRandom` seeds itself, and a seed of your own can make it predictable. Remove the seed.";
const NEEDLESS = "`SecureRandom` seeds itself, so this adds nothing. Remove the seed.";

export default detect("statement", {
  file({ tree }, report) {
    for (const { node, nameNode, receiver, args } of callsNamed(tree, "setSeed")) {
      const lambda = node.closest("lambda_literal");
      const scopeCall = lambda && callTaking(lambda);
      const generator = receiver ?? (scopeCall?.name === "apply" ? scopeCall.receiver : undefined);
      const source = callOf(initializerOrSelf(generator));
      if (
        isTestFile(tree) ||
        !(
          hasType(generator, "SecureRandom") ||
          (source?.receiver?.text === "SecureRandom" && source.name.startsWith("getInstance"))
        )
      )
        continue;
      // Seeding again as it runs only adds to the seed that the generator has.
      if (isInLoop(node)) continue;
      const entropy = entropySourceOf(args[0]);
      if (entropy && !sameCode(entropy, generator)) continue;
      report(nameNode, entropy ? NEEDLESS : MESSAGE, () =>
        isStatement(node) ? removeSeed(removeLines(node)) : undefined,
      );
    }
    for (const {
      nameNode,
      args: [seed, more],
    } of callsNamed(tree, "SecureRandom")) {
      if (
        seed &&
        !more &&
        !entropySourceOf(seed) &&
        !isTestFile(tree) &&
        !isRedefined(tree, "SecureRandom")
      )
        report(nameNode, MESSAGE, () => removeSeed(remove(seed)));
    }
  },
});

/** The generator that drew a seed, which then cannot be guessed. */
function entropySourceOf(seed: Node | undefined): Node | undefined {
  const call = callOf(initializerOrSelf(seed));
  return call?.name === "generateSeed" ? call.receiver : undefined;
}

function removeSeed(edit: Edit): Fix | undefined {
  return unsafeFix("Remove the seed", "nothing needs the same numbers twice", edit);
}
