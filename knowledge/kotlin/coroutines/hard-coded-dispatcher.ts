import { callsNamed } from "#kotlin/calls";
import { supertypesOf } from "#kotlin/classes";
import { operandsOf } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { CLASSES } from "#kotlin/kinds";
import { annotationsOf } from "#kotlin/modifiers";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

const BACKGROUND = /^(?:kotlinx\.coroutines\.)?Dispatchers\.(?:IO|Default)$/;
const BUILT_BY_FRAMEWORK = /(?:Activity|Fragment|Service|Application|Receiver|View)$/;

export default detect("statement", {
  file({ tree }, report) {
    for (const {
      node,
      args: [context],
    } of callsNamed(tree, "withContext", "launch", "async", "flowOn", "CoroutineScope")) {
      const dispatcher =
        context && operandsOf(context, "+").find(({ text }) => BACKGROUND.test(text));
      const owner = node.closest("function_declaration")?.closest(CLASSES);
      if (
        !dispatcher ||
        !owner?.part("class") ||
        isTestFile(tree) ||
        annotationsOf(owner).includes("Module")
      )
        continue;
      if (supertypesOf(owner).some((it) => BUILT_BY_FRAMEWORK.test(it))) continue;
      report(
        dispatcher,
        `A test cannot replace ${quote(dispatcher)} here. Make it a constructor parameter of ${quote(owner.get("name") ?? "the class")}.`,
      );
    }
  },
});
