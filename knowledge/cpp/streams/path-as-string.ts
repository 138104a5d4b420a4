import { methodCalledOn } from "#cpp/calls";
import type { Declaration } from "#cpp/declarations";
import { functionInfoOf } from "#cpp/functions";
import { declarationsOf, variableOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { fileStreamsOf, openingArgumentsOf } from "#cpp/streams";
import { declaredTypeOf } from "#cpp/types";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { wordsOf } from "#languages/naming";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { groupBy } from "#syntax/search";

const PATH_NAME =
  /(?:^| )(?:path|filepath|pathname|filename|file name|dir|dirname|directory|folder)(?: \w)?$/;
const OTHER_PATHS = /\b(?:url|uri|json|xml|key|http|request|route|graph|shortest|node|object)\b/;

export default detect("statement", {
  file({ tree }, report) {
    const opened = new Set(fileStreamsOf(tree).map((it) => variableOf(openingArgumentsOf(it)[0])));
    const paths = declarationsOf(tree).filter(
      (it) =>
        it.kind !== "local" &&
        (opened.has(it) || isNamedLikePath(it.name.text)) &&
        isFreeToChange(it),
    );
    for (const [first] of groupBy(paths, ({ name }) => name.text).values()) {
      if (first)
        report(first.name, `${quote(first.name)} is a path. Make it a \`std::filesystem::path\`.`);
    }
  },
});

function isNamedLikePath(name: string): boolean {
  if (!/path|file|dir|folder/i.test(name)) return false;
  const phrase = wordsOf(name).join(" ");
  return PATH_NAME.test(phrase) && !OTHER_PATHS.test(phrase);
}

function isFreeToChange(variable: Declaration): boolean {
  const type = declaredTypeOf(variable);
  if (!isOneOf(type, "std::string") && !isOneOf(type, "std::string_view")) return false;
  const { references, kind, scope } = variable;
  if (references.length > 0 && references.every((use) => methodCalledOn(use)?.name === "c_str"))
    return false;
  const owner =
    kind === "parameter" && scope.is("function_definition") ? functionInfoOf(scope) : undefined;
  return kind !== "parameter" || (owner !== undefined && !mayBeVirtual(owner));
}
