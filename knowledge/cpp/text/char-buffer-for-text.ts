import { argumentsOf, callsTo } from "#cpp/calls";
import { constantValueOf } from "#cpp/constants";
import type { Declaration } from "#cpp/declarations";
import { include } from "#cpp/editing";
import { formatCallsOf } from "#cpp/format-strings";
import { operationOf } from "#cpp/operations";
import { declaredBy, isObscured, variableOf } from "#cpp/scopes";
import { isArray } from "#cpp/spelled-types";
import { streamReadsOf } from "#cpp/streams";
import { expressionOf, rootNameOf, statementOf } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { byPosition, replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";
import { spanOf } from "#syntax/source";

export default detect("statement", {
  file({ tree }, report) {
    const streamed = streamReadsOf(tree)
      .filter(({ by, node }) => (by === ">>" && !node.text.includes("setw")) || by === "getline")
      .flatMap(({ targets }) => targets);
    const scanned = formatCallsOf(tree)
      .filter(({ isScan }) => isScan)
      .flatMap(({ conversions }) =>
        conversions.flatMap(
          ({ letter, width, argument }) => (/[s[]/.test(letter) && !width && argument) || [],
        ),
      );
    const extended = callsTo(tree, "std::strcat", "gets", "std::gets").flatMap(
      (call) => argumentsOf(call)[0] ?? [],
    );
    const buffers = [...streamed, ...scanned, ...extended].filter(isFixedBuffer).sort(byPosition);
    for (const [variable, [buffer]] of groupBy(buffers, (it) => variableOf(rootNameOf(it)))) {
      if (buffer)
        report(
          buffer,
          `Text that is too long for ${quote(buffer)} overflows it or is cut off. Use a \`std::string\`.`,
          () => variable && useString(variable),
        );
    }
  },
});

function isFixedBuffer(buffer: Node): boolean {
  const type = typeOf(buffer);
  if (type?.name !== "char" || type.pointers + type.dimensions.length !== 1) return false;
  const variable = variableOf(rootNameOf(buffer));
  if (!variable) return false;
  if (isArray(type))
    return type.dimensions[0] !== undefined && !/len|size\(/.test(type.dimensions[0].text);
  const assigned = variable.references.map(
    (use) => operationOf(expressionOf(statementOf(use)), "=")?.right,
  );
  return [variable.initializer, ...assigned].some(
    (it) =>
      it?.is("new_expression") &&
      constantValueOf(it.part("new_declarator")?.children[0]) !== undefined,
  );
}

function useString(variable: Declaration): Fix | undefined {
  const { owner, declarator, name, references, kind, initializer } = variable;
  const isOnlyStreamed = references.every(
    (use) => use.field === "right" && operationOf(use.parent, "<<", ">>"),
  );
  if (
    kind !== "local" ||
    initializer ||
    !isOnlyStreamed ||
    declaredBy(owner).length > 1 ||
    isObscured(variable)
  )
    return undefined;
  if (!declarator || !owner.text.startsWith("char")) return undefined;
  return unsafeFix(
    "Use `std::string`",
    "text of any length is acceptable",
    replace(spanOf(owner, declarator), `std::string ${name.text}`),
    include(owner.tree, "string"),
  );
}
