import { isFreshAt } from "#kotlin/assignments";
import { isChangingUse, isEmptyCollection, isReadOnlyFromHere } from "#kotlin/collections";
import { declareInstead } from "#kotlin/editing";
import { MAPS } from "#kotlin/library";
import { eachLoopsOf, lambdaFor } from "#kotlin/loops";
import { countingIn } from "#kotlin/maps";
import { asReceiver } from "#kotlin/precedence";
import { isPure } from "#kotlin/purity";
import { declarationOf } from "#kotlin/scopes";
import { declaredTypeOf, typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";

export default detect("function", {
  file({ tree }, report) {
    for (const loop of eachLoopsOf(tree)) {
      const counting = loop.body.length === 1 ? countingIn(loop.body[0]) : undefined;
      const counts = declarationOf(counting?.container);
      if (!counting || !isFreshAt(counts, loop.node) || !isEmptyCollection(counts.value)) continue;
      const later = counts.references.filter((it) => !loop.node.contains(it));
      if (later.some(isChangingUse) || counting.key.containsAny(counts.references)) continue;
      report(
        loop.header,
        `Count ${quote(loop.iterable)} with \`groupingBy { }.eachCount()\`.`,
        () => {
          const type = typeOf(loop.iterable)?.name ?? "";
          if (
            !later.every(isReadOnlyFromHere) ||
            MAPS.has(type) ||
            /.Array$/.test(type) ||
            !isPure(counting.key) ||
            declaredTypeOf(counts)?.args[1]?.name !== "Int"
          )
            return undefined;
          const code = `${asReceiver(loop.iterable)}.groupingBy ${lambdaFor(loop, counting.key.text)}.eachCount()`;
          return unsafeFix(
            "Use `eachCount`",
            "the keys keep their type",
            declareInstead(counts, loop.node, code, ""),
          );
        },
      );
    }
  },
});
