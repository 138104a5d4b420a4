import { argumentOf, argumentsOf, isCallTo, methodCallOf } from "#python/calls";
import { hasComments } from "#python/editing";
import { iterationOf } from "#python/iteration";
import { stringOf } from "#python/literals";
import { sharesVariable } from "#python/scopes";
import { expressionOf, headerOf, operatorOf, soleStatementOf, termsOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { fixSafeIf } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";

export default detect("statement", {
  binary_operator(chain, report) {
    if (!chain.children[0]?.is("binary_operator") || operatorOf(chain.parent) === "+") return;
    const terms = termsOf(chain, "+");
    const separator = terms[1];
    if (terms.length < 5 || terms.length % 2 === 0 || !separator || !stringOf(separator)) return;
    if (!terms.every((term, at) => (at % 2 ? sameCode(term, separator) : !term.is("string"))))
      return;
    if (sameCode(terms[0], terms.at(-1))) return;
    report(
      chain,
      `${quote(separator)} stands between every two values. Use ${quote(`${separator.text}.join(…)`)}.`,
      () => {
        const values = terms.filter((_, at) => at % 2 === 0);
        if (hasComments(chain)) return undefined;
        return fixSafeIf(
          values.every((value) => typeOf(value) === "str"),
          "Use `join`",
          "every value is a plain string",
          replace(chain, `${separator.text}.join([${values.map(({ text }) => text).join(", ")}])`),
        );
      },
    );
  },
  for_statement(loop, report) {
    const call = expressionOf(soleStatementOf(loop));
    if (!call?.is("call") || !iterationOf(loop) || !sharesVariable(loop.get("left") as Node, call))
      return;
    const method = methodCallOf(call);
    if (isCallTo(call, "print") && argumentsOf(call).length === 2 && argumentOf(call, -1, "end")) {
      report(
        headerOf(loop),
        "This loop prints one line piece by piece. Join the pieces, or use `print(*pieces, sep=…)`.",
      );
    } else if (
      method &&
      /^write(?:lines)?$/.test(method.name) &&
      typeOf(method.receiver) === "file"
    ) {
      report(
        headerOf(loop),
        `This loop only writes pieces to ${quote(method.receiver)}. Pass them all to \`writelines\`, or join them.`,
      );
    }
  },
});
