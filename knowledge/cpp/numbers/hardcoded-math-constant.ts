import { include } from "#cpp/editing";
import { isTestFile } from "#cpp/files";
import { isConditional } from "#cpp/preprocessor";
import { declarationOf } from "#cpp/scopes";
import { hasStandard } from "#cpp/standards";
import { statementOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const CONSTANTS = Object.entries({
  pi: Math.PI,
  e: Math.E,
  sqrt2: Math.SQRT2,
  sqrt3: Math.sqrt(3),
  ln2: Math.LN2,
  ln10: Math.LN10,
});
const MACROS = new Map(CONSTANTS.map(([name]) => [`M_${name.toUpperCase()}`, name]));
const FEWEST_DECIMALS = 4;

export default detect("statement", {
  number_literal(literal, report) {
    const name =
      literal.end - literal.start > FEWEST_DECIMALS ? constantSpelledBy(literal.text) : undefined;
    if (
      !name ||
      literal.parent?.is("initializer_list") ||
      isConditional(literal.tree, literal) ||
      isTestFile(literal.tree)
    )
      return;
    if (hasStandard(literal.tree, 20)) reportConstant(literal, name, report);
    else if (
      literal.parent?.is("binary_expression") &&
      !/\bconst(?:expr)?\b/.test(statementOf(literal).text)
    ) {
      report(
        literal,
        `${quote(literal)} is ${name} typed by hand. Define it once as a constant; C++20 has \`std::numbers::${name}\`.`,
      );
    }
  },
  file({ tree }, report) {
    if (!hasStandard(tree, 20) || !tree.text.includes("M_")) return;
    for (const macro of tree.ofKind("identifier")) {
      const name = MACROS.get(macro.text);
      if (name && !declarationOf(macro)) reportConstant(macro, name, report);
    }
  },
});

function constantSpelledBy(text: string): string | undefined {
  const [digits, decimals = ""] = /^\d\.(\d+)(?=[fl]?$)/i.exec(text) ?? [];
  if (decimals.length < FEWEST_DECIMALS) return undefined;
  return CONSTANTS.find(
    ([, value]) => Math.abs(Number(digits) - value) < 10 ** -Math.min(decimals.length, 14),
  )?.[0];
}

function reportConstant(place: Node, name: string, report: Report): void {
  const type = typeOf(place)?.name ?? "double";
  const constant = `std::numbers::${name}${type === "double" ? "" : `_v<${type}>`}`;
  report(
    place,
    `Write ${quote(constant)} for ${quote(place)}: it is portable and has every digit.`,
    () =>
      unsafeFix(
        `Use ${quote(constant)}`,
        "the last digits may change",
        replace(place, constant),
        include(place.tree, "numbers"),
      ),
  );
}
