import { argumentsOf, callsTo } from "#cpp/calls";
import { enclosingFunction, hasUnseenClass } from "#cpp/functions";
import { CLASSES } from "#cpp/kinds";
import { HEADERS } from "#cpp/library";
import { includesOf, mayBeMacro } from "#cpp/preprocessor";
import { isBroughtFromStd } from "#cpp/scopes";
import { isPlain } from "#cpp/spelled-types";
import { isInTemplate } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";
import type { Node } from "#syntax/node";

const FROM_C = [...HEADERS].filter(([, header]) =>
  /^c(?:math|stdlib|string|stdio|ctype|time)$/.test(header),
);

export default detect("statement", {
  file({ tree }, report) {
    const included = new Set(includesOf(tree).map(({ header }) => header));
    const isOnlyInStd = (header: string): boolean =>
      included.has(header) && !included.has(`${header.slice(1)}.h`);
    for (const [name, header] of FROM_C) {
      if (!isOnlyInStd(header) && !(name === "abs" && isOnlyInStd("cmath"))) continue;
      const bare = callsTo(tree, `std::${name}`)
        .flatMap((call) => call.part("identifier") ?? [])
        .filter(meansLibrary);
      const [first] = bare;
      if (!first) continue;
      report(
        first,
        `${quote(name)} is only promised in \`std\`. Write ${quote(`std::${name}`)}.`,
        () =>
          unsafeFix(
            `Write ${quote(`std::${name}`)}`,
            "the overload for the argument's own type is wanted",
            bare.map((it) => insertBefore(it, "std::")),
          ),
      );
    }
  },
});

function meansLibrary(name: Node): boolean {
  if (isBroughtFromStd(name.text, name) || mayBeMacro(name) || isInTemplate(name)) return false;
  const hasOwnOverload = argumentsOf(name.parent).some(
    (it) => typeOf(it)?.definition?.is(CLASSES) && isPlain(typeOf(it)),
  );
  // A method of a class from another file may be calling a sibling named `exit` or `time`.
  const method = enclosingFunction(name);
  const mayBeMember =
    method !== undefined &&
    hasUnseenClass(method) &&
    /^(?:exit|abort|time|clock|log|free|round|system)$/.test(name.text);
  return !hasOwnOverload && !mayBeMember;
}
