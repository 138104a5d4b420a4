import { isUpperCaseName } from "#languages/naming";
import type { Binding } from "#python/bindings";
import { codeOf } from "#python/functions";
import { plainVariablesOf, scopeOf, type Variable } from "#python/scopes";
import { isInLoop } from "#python/structure";
import {
  attributeMeantBy,
  moduleVariableHiddenBy,
  unreadVariablesOf,
} from "#python/unread-variables";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertLinesBefore } from "#syntax/indentation";

export default detect("function", {
  file({ tree }, report) {
    const unread = new Set(unreadVariablesOf(tree));
    for (const variable of plainVariablesOf(tree)) {
      const { name, scope, bindings } = variable;
      const [first] = bindings;
      if (
        !first ||
        !["assignment", "augmented"].includes(first.kind) ||
        !moduleVariableHiddenBy(variable)
      )
        continue;
      const fails = isReadBeforeSet(variable, first);
      if (!fails && (!unread.has(variable) || isUpperCaseName(name) || attributeMeantBy(variable)))
        continue;
      const effect = fails
        ? "so reading it first raises `UnboundLocalError`"
        : "and the module's variable is left as it was";
      report(
        first.name,
        `This makes ${quote(name)} a local, ${effect}. Return the value, or declare it \`global\`.`,
        () => {
          const [top] = codeOf(scope.node);
          if (!top || variable.isRedirected || bindings.some(({ annotation }) => annotation))
            return undefined;
          return unsafeFix(
            `Declare ${quote(name)} global`,
            "the module's variable was meant",
            insertLinesBefore(top, [`global ${name}`]),
          );
        },
      );
    }
  },
});

function isReadBeforeSet({ reads: [read], scope, bindings }: Variable, first: Binding): boolean {
  if (!read || scopeOf(read) !== scope || read.start >= first.owner.end) return false;
  // In a loop, an earlier pass may have set it.
  return !isInLoop(read) || bindings.every(({ kind }) => kind === "augmented");
}
