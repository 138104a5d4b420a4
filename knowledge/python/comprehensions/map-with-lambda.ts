import {
  argumentsOf,
  calleeOf,
  callsTo,
  callTaking,
  isCallTo,
  plainArgumentsOf,
} from "#python/calls";
import { isOnlyTested } from "#python/conditions";
import { hasComments } from "#python/editing";
import { isPython2 } from "#python/files";
import { guardingTry } from "#python/flow";
import { asOperand } from "#python/precedence";
import { isSettledCode } from "#python/program-shape";
import { callsNext, dependsOnItsScope } from "#python/purity";
import { variableOf } from "#python/scopes";
import { assignmentOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameSequence } from "#syntax/similarity";

export default detect("statement", {
  file({ tree }, report) {
    for (const call of callsTo(tree, "map", "filter")) {
      const [lambda, items, extra] = plainArgumentsOf(call) ?? [];
      const [name, another] = lambda?.get("parameters")?.children ?? [];
      const body = lambda?.get("body");
      if (!lambda?.is("lambda") || !items || extra || !name?.is("identifier") || another || !body)
        continue;
      const forwards =
        body.get("function")?.is("identifier") && sameSequence(argumentsOf(body), [name]);
      if (forwards || dependsOnItsScope(body) || dependsOnItsScope(items)) continue;
      // A generator would be as true when empty as this iterator is, and would hide that mistake.
      if (!isPython2(tree) && (isOnlyTested(call) || isCallTo(callTaking(call), "bool"))) continue;
      const walker = call.field === "right" ? call.parent : undefined;
      // A generator in the header of a loop is no plainer.
      if (walker?.is("for_statement") && isSettledCode(tree)) continue;
      report(
        call,
        `A comprehension says this more plainly than \`${calleeOf(call)}\` with a \`lambda\`.`,
        () => {
          const clause = `for ${name.text} in ${asOperand(items)}`;
          const code = isCallTo(call, "map")
            ? `${body.text} ${clause}`
            : `${name.text} ${clause} if ${asOperand(body)}`;
          const endsEarly = callsNext(body);
          if (hasComments(call) || endsEarly || walker?.is("for_in_clause")) return undefined;
          return unsafeFix(
            "Use a comprehension",
            "the result is only iterated",
            replacement(call, code),
          );
        },
      );
    }
  },
});

function replacement(call: Node, code: string): Edit | undefined {
  const user = callTaking(call);
  if (user && argumentsOf(user).length === 1 && argumentsOf(user)[0] === call) {
    if (isCallTo(user, "list")) return replace(user, `[${code}]`);
    if (isCallTo(user, "set") && !user.closest("interpolation")) return replace(user, `{${code}}`);
    if (!isPython2(call.tree)) return replace(call.parent as Node, `(${code})`);
  }
  const reads = variableOf(assignmentOf(call.parent)?.target)?.reads ?? [];
  // Unlike `map`, a generator is finished once it has raised an exception.
  if (reads.some((read) => read.field === "object" || guardingTry(read))) return undefined;
  return replace(call, isPython2(call.tree) ? `[${code}]` : `(${code})`);
}
