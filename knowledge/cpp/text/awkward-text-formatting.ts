import { formatCallsOf } from "#cpp/format-strings";
import { earliestPerFunction } from "#cpp/once";
import { declarationOf } from "#cpp/scopes";
import { hasStandard } from "#cpp/standards";
import { insertionsOf } from "#cpp/streams";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

const MANIPULATOR = /^(?:std::)?(?:set(?:w|fill|precision)\(|(?:fixed|hex|left|right)$)/;

export default detect("statement", {
  file({ tree }, report) {
    const hasFormat = hasStandard(tree, 20);
    const calls = formatCallsOf(tree).flatMap(
      ({ call, isScan, conversions }) =>
        (!isScan && conversions.length > 0 && call.get("function")) || [],
    );
    for (const name of earliestPerFunction(calls, (it) => it)) {
      report(
        name,
        `${quote(name)} cannot check the types of its arguments. Use ${hasFormat ? "`std::format`" : "a stream or the {fmt} library"}.`,
      );
    }
    const layouts = insertionsOf(tree).flatMap(({ operands }) => {
      const [first, second] = operands.filter(
        (it) => MANIPULATOR.test(it.text) && !declarationOf(it),
      );
      return first && second ? first : [];
    });
    for (const manipulator of earliestPerFunction(layouts, (it) => it)) {
      report(
        manipulator,
        `Manipulators scatter this layout over the chain. ${hasFormat ? "`std::format`" : "The {fmt} library, or `std::format` in C++20,"} keeps it in one string.`,
      );
    }
  },
});
