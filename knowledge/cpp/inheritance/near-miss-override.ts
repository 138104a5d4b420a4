import { accessesNamed } from "#cpp/calls";
import { ancestorsOf } from "#cpp/classes";
import { definitionOf, signatureOf, type FunctionInfo } from "#cpp/functions";
import { derivedClassesOf } from "#cpp/hierarchies";
import { libraryVirtualsLike } from "#cpp/library-bases";
import { declarationOf } from "#cpp/scopes";
import { overriddenBy } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { editBetween, insertAfter, replace } from "#syntax/edits";

const SHORTEST_TYPO = 7;

export default detect("statement", {
  file({ tree }, report) {
    for (const info of derivedClassesOf(tree)) {
      const inherited = ancestorsOf(info).flatMap(({ methods }) => methods);
      const virtuals = inherited.filter(({ isVirtual, isOverride }) => isVirtual || isOverride);
      for (const method of info.methods) {
        if (method.role !== "plain" || method.isOverride || method.isStatic || method.isTemplate)
          continue;

        const { name, isConst } = method;
        const candidates = [
          ...virtuals
            .filter((it) => isMisspelling(name.text, it.name.text) && parametersMatch(it, method))
            .map((it) => ({ name: it.name.text, isConst: it.isConst })),
          ...libraryVirtualsLike(method),
        ];
        const meant = candidates.find((it) =>
          it.name === name.text ? it.isConst !== isConst : isMisspelling(name.text, it.name),
        );
        if (!meant || candidates.some((it) => it.name === name.text && it.isConst === isConst))
          continue;
        if (overriddenBy(method)) continue;
        const isRenamed = meant.name !== name.text;
        if (info.methods.some((it) => it !== method && it.name.text === meant.name)) continue;
        if (isRenamed && (inherited.some((it) => it.name.text === name.text) || isCalled(method)))
          continue;
        if (isRenamed && definitionOf(method)?.body?.text.includes(meant.name)) continue;
        const difference = isRenamed
          ? `the base spells it ${quote(meant.name)}`
          : `the base's is ${meant.isConst ? "" : "not "}const`;
        report(name, `${quote(name)} overrides nothing: ${difference}.`, () =>
          isRenamed && method.body && meant.isConst === isConst
            ? unsafeFix(
                `Override ${quote(meant.name)}`,
                "no other file calls it by its present name",
                replace(name, meant.name),
                insertAfter(method.declarator, " override"),
              )
            : undefined,
        );
      }
    }
  },
});

function parametersMatch(one: FunctionInfo, other: FunctionInfo): boolean {
  return (
    one.parameters.length === other.parameters.length &&
    signatureOf({ ...one, isConst: other.isConst }) === signatureOf(other)
  );
}

function isCalled({ name }: FunctionInfo): boolean {
  return (
    Boolean(declarationOf(name)?.references.length) ||
    accessesNamed(name.tree, name.text).length > 0
  );
}

/** Another case, or one letter more, less or different inside a long word. */
function isMisspelling(written: string, meant: string): boolean {
  if (Math.abs(written.length - meant.length) > 1) return false;
  if (written.toLowerCase() === meant.toLowerCase()) return true;
  if (meant.length < SHORTEST_TYPO) return false;
  const { start, end, text } = editBetween(meant, written);
  const changed = meant.slice(start, end) + text;
  return (
    start > 1 &&
    end < meant.length &&
    end - start <= 1 &&
    text.length <= 1 &&
    /^[a-w]+$|^[sz]+$/.test(changed)
  );
}
