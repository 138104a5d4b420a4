import { headOf } from "#kotlin/branches";
import { isReachedFirstIn } from "#kotlin/calls";
import { operatorOf } from "#kotlin/expressions";
import { JUMPS } from "#kotlin/kinds";
import { absentKeyFilledBy } from "#kotlin/maps";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { removeLines, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { occurrencesOf } from "#syntax/similarity";

export default detect("function", {
  if_expression(test, report) {
    const filling = absentKeyFilledBy(test);
    if (!filling) return;
    const { container, key, value, read } = filling;
    report(headOf(test), `Use ${quote(`${container.text}.getOrPut(${key.text}) { … }`)}.`, () => {
      const next = test.next as Node;
      const isReadFirst = isReachedFirstIn(read, next) && !/&&|\|\||\?:/.test(next.text);
      const asserted = operatorOf(read.parent) === "!!" ? (read.parent as Node) : read;
      if (!isReadFirst || value.has(JUMPS) || occurrencesOf(container, next).length > 1)
        return undefined;
      return unsafeFix(
        "Use `getOrPut`",
        "the map stores no nulls",
        removeLines(test),
        replace(asserted, `${container.text}.getOrPut(${key.text}) { ${value.text} }`),
      );
    });
  },
});
