import { argumentsOf, isCallTo, methodCalledOn } from "#cpp/calls";
import type { Declaration } from "#cpp/declarations";
import { canComplete } from "#cpp/flow";
import { valueGivenAt } from "#cpp/given-values";
import { SEQUENCES } from "#cpp/library";
import { isAutomatic, isInPlainSight } from "#cpp/lifetimes";
import { followPaths } from "#cpp/paths";
import { mentionsOf } from "#cpp/pointer-uses";
import { declarationsOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertLinesAfter } from "#syntax/indentation";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const STARTERS = words("push_back emplace_back");
const HARMLESS = words("get_id native_handle reserve");

export default detect("function", {
  file({ tree }, report) {
    if (!tree.text.includes("thread")) return;
    for (const variable of declarationsOf(tree)) {
      const type = variable.kind === "local" ? declaredTypeOf(variable) : undefined;
      const isPool = isOneOf(type, SEQUENCES) && isOneOf(type?.args[0], "std::thread");
      if (
        !(isPool || isOneOf(type, "std::thread") || isStart(variable.initializer)) ||
        !isAutomatic(variable) ||
        !isInPlainSight(variable)
      )
        continue;
      const exit = isPool ? abandonedPool(variable) : firstExitWhileRunning(variable);
      if (!exit) continue;
      const isEnd = exit === variable.scope;
      report(
        variable.name,
        `${quote(variable.name)} is not joined when ${isEnd ? "its block ends" : `line ${exit.line + 1} leaves its block`}, which ends the program. Call \`join()\` first.`,
        () => {
          const last = exit.children.at(-1);
          if (
            isPool ||
            !isEnd ||
            !last ||
            variable.references.length > 0 ||
            !exit.is("compound_statement")
          )
            return undefined;
          return unsafeFix(
            "Join the thread",
            "the thread finishes by itself",
            insertLinesAfter(last, [`${variable.name.text}.join();`]),
          );
        },
      );
    }
  },
});

function isStart(value: Node | undefined): boolean {
  return isCallTo(value, "std::thread") && argumentsOf(value).length > 0;
}

function methodAt(mention: Node): string {
  return methodCalledOn(mention)?.name ?? "";
}

function abandonedPool({ references, scope }: Declaration): Node | undefined {
  const methods = references.map(methodAt);
  const isOnlyFilled =
    methods.some((it) => STARTERS.has(it)) &&
    methods.every((it) => STARTERS.has(it) || HARMLESS.has(it));
  return isOnlyFilled && (canComplete(scope) || scope.has("return_statement")) ? scope : undefined;
}

function firstExitWhileRunning(variable: Declaration): Node | undefined {
  const { name, initializer } = variable;
  const first = initializer?.is(["argument_list", "initializer_list"])
    ? initializer.children[0]
    : undefined;
  const startsAtOnce = first !== undefined && !first.is("call_expression");
  const { exits } = followPaths({
    area: variable.scope,
    mentions: mentionsOf(variable),
    wantsExits: true,
    effectOf(mention) {
      if ((mention === name && startsAtOnce) || isStart(valueGivenAt(mention))) return "begins";
      return HARMLESS.has(methodAt(mention)) ? undefined : "ends";
    },
  });
  return [...exits.keys()][0];
}
