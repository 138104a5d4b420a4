import { rebindsVariableOf } from "#python/changes";
import { isPython2 } from "#python/files";
import { DISPLAYS } from "#python/kinds";
import { stringOf } from "#python/literals";
import { mayBeReadAfter } from "#python/liveness";
import { variableOf } from "#python/scopes";
import { expressionOf, soleStatementOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { pattern } from "#rules/pattern";
import { rewrite } from "#rules/rewrite";
import { sameCode } from "#syntax/similarity";

const REPLACING = pattern("$TEXT = $TEXT.replace($OLD, $NEW)");

export default detect("function", {
  for_statement(loop, report) {
    const step = expressionOf(soleStatementOf(loop));
    const match = step?.is("assignment") ? REPLACING(step) : undefined;
    const [target, items] = [loop.get("left"), loop.get("right")];
    if (!step || !match || !target || !items) return;
    if (!rebindsVariableOf(match.OLD, target) || rebindsVariableOf(match.TEXT, target)) return;
    const count =
      stringOf(items)?.length ?? (items.is(DISPLAYS) ? items.children.length : Infinity);
    if (count <= 3) return;
    report(
      step,
      `${quote(match.TEXT)} is rebuilt for each replacement. Use \`str.translate\` or one \`re.sub\`.`,
      () => {
        const variable = variableOf(target);
        if (typeOf(items) !== "str" || stringOf(match.NEW) !== "" || !sameCode(match.OLD, target))
          return undefined;
        if (
          !variable ||
          mayBeReadAfter(variable, loop) ||
          loop.get("alternative") ||
          isPython2(loop.tree)
        )
          return undefined;
        const template = '$TEXT = $TEXT.translate(str.maketrans("", "", $ITEMS))';
        return unsafeFix(
          "Use `str.translate`",
          `${quote(match.TEXT)} is a string`,
          rewrite(loop, template, { TEXT: match.TEXT, ITEMS: items }),
        );
      },
    );
  },
});
