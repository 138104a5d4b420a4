import { PARAMETERS } from "#cpp/kinds";
import { packsIn } from "#cpp/templates";
import { detect, forKinds, type Report } from "#rules/detector";
import { quote, quoteAll } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("statement", {
  ...forKinds(["variadic_type_parameter_declaration", "variadic_declarator"], explainDeclaration),
  parameter_pack_expansion(expansion, report) {
    explainExpansion(expansion.get("pattern"), expansion.part("..."), report);
  },
  base_class_clause({ parts }, report) {
    parts.forEach((part, index) => {
      if (part.is("...")) explainExpansion(parts[index - 1], part, report);
    });
  },
  sizeof_expression(size, report) {
    const [dots, pack] = [size.part("..."), size.get("value")];
    if (dots && pack)
      report(dots, `The number of elements in ${quote(pack)}, not their size in bytes.`);
  },
});

function explainDeclaration(declaration: Node, report: Report): void {
  const dots = declaration.part("...");
  const [name] = declaration.children;
  const isOfTypes = declaration.is("variadic_type_parameter_declaration");
  const parameter = isOfTypes ? declaration : declaration.closest(PARAMETERS);
  if (!dots || !parameter) return;
  // `int...` with no name and no pack is the variable argument list of C.
  const isOfTemplate = parameter
    .closest(["template_parameter_list", "parameter_list"])
    ?.is("template_parameter_list");
  if (!name && !isOfTemplate && !parameter.has("auto") && packsIn(parameter).length === 0) return;
  const elements = isOfTypes ? "types" : isOfTemplate ? "constants" : "arguments";
  report(
    dots,
    `${name ? quote(name) : "This"} is a pack: it stands for any number of ${elements}, or none.`,
  );
}

function explainExpansion(pattern: Node | undefined, dots: Node | undefined, report: Report): void {
  if (!pattern || !dots) return;
  const packs = packsIn(pattern);
  const source = packs.length > 0 ? quoteAll(packs) : "its pack";
  report(
    dots,
    packs[0] === pattern.text
      ? `Lists all the elements of ${source} here, with commas between.`
      : `Repeats ${quote(pattern)} for each element of ${source}, with commas between.`,
  );
}
