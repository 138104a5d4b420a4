import { INPUT_STREAMS } from "#cpp/library";
import { isOneOf, isPlain } from "#cpp/spelled-types";
import { isCharacterData } from "#cpp/streams";
import { operandsOf, operatorOf, withParentheses } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";

export default detect("statement", {
  binary_expression(chain, report) {
    if (operatorOf(chain) !== ">>" || operatorOf(chain.parent) === ">>") return;
    const [stream, ...targets] = operandsOf(chain, ">>");
    if (!isOneOf(typeOf(stream), INPUT_STREAMS) || changesSkipping(chain.tree.root)) return;
    targets.forEach((target, index) => {
      const operator = withParentheses(target).parent?.get("operator");
      if (!operator || !isByte(target)) return;
      const neighbours = [targets[index - 1], targets[index + 1]];
      const isSeparator = neighbours.every((it) => it && !isByte(it));
      if (isSeparator) return;
      report(
        operator,
        `Skips white space and reads one character into ${quote(target)}. The rest stays for the next read.`,
      );
    });
  },
});

const changesSkipping = perNode((root) => root.text.includes("skipws"));

function isByte(target: Node): boolean {
  return isPlain(typeOf(target)) && isCharacterData(typeOf(target));
}
