import { argumentsOf, callsTo, callTaking, isCallTo, methodCalledOn } from "#cpp/calls";
import { withoutCasts } from "#cpp/casts";
import { includesOf } from "#cpp/preprocessor";
import { variableOf } from "#cpp/scopes";
import { isArithmetic, isOneOf, namedType } from "#cpp/spelled-types";
import { fileStreamsOf, isCharacterData, openingArgumentsOf } from "#cpp/streams";
import { operandsOf } from "#cpp/structure";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter, insertAt } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  file({ tree }, report) {
    if (includesOf(tree).some(({ header }) => /^(?:unistd\.h|sys\/)/.test(header))) return;
    for (const stream of fileStreamsOf(tree)) {
      const [path, mode] = openingArgumentsOf(stream);
      const isText =
        !mode ||
        operandsOf(mode, "|").every(({ text }) => /::(?:in|out|app|ate|trunc)$/.test(text));
      const methods = stream.references.flatMap((use) => methodCalledOn(use) ?? []);
      if (
        !path ||
        !isText ||
        methods.filter(({ name }) => name === "open").length > (stream.initializer ? 0 : 1)
      )
        continue;
      if (
        !methods.some(
          ({ name, args }) => (name === "read" || name === "write") && isRawData(args[0]),
        )
      )
        continue;
      report(
        mode ?? path,
        `${quote(stream.name)} carries raw bytes but is opened in text mode. Add \`std::ios::binary\`.`,
        () => {
          const both = isOneOf(declaredTypeOf(stream), "std::fstream")
            ? "std::ios::in | std::ios::out | "
            : "";
          return unsafeFix(
            "Open in binary mode",
            "existing files were not written in text mode",
            mode
              ? insertAfter(mode, " | std::ios::binary")
              : insertAfter(path, `, ${both}std::ios::binary`),
          );
        },
      );
    }
    for (const call of callsTo(tree, "std::fopen")) {
      const mode = argumentsOf(call)[1];
      const file = variableOf(call.previous?.findAll("identifier")[0]);
      if (!mode || !/^"[rwa]\+?"$/.test(mode.text) || file?.kind !== "local") continue;
      if (file.references.filter(({ field }) => field === "left").length > 1) continue;
      if (
        !file.references
          .map(callTaking)
          .some((it) => isCallTo(it, "std::fread", "std::fwrite") && isRawData(argumentsOf(it)[0]))
      )
        continue;
      report(
        mode,
        `${quote(file.name)} carries raw bytes but is opened in text mode. Add \`b\` to the mode.`,
        () =>
          unsafeFix(
            "Open in binary mode",
            "existing files were not written in text mode",
            insertAt(mode.end - 1, "b"),
          ),
      );
    }
  },
});

function isRawData(buffer: Node | undefined): boolean {
  const type = buffer && typeOf(withoutCasts(buffer));
  return (
    type !== undefined &&
    !isCharacterData(type) &&
    (isArithmetic(namedType(type.name)) || type.definition !== undefined)
  );
}
