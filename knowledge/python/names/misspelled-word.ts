import { misspellingsOf } from "#languages/misspellings";
import { classOfSelf } from "#python/attributes";
import { storeInto } from "#python/bindings";
import { isTestFile } from "#python/files";
import { mayOverride } from "#python/inheritance";
import { renameLocally } from "#python/outside-uses";
import { bindingOf, variableOf } from "#python/scopes";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import type { Span } from "#syntax/source";

export default detect("statement", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const said = new Set<string>();
    for (const { start, end, word, correction } of misspellingsOf(tree)) {
      const place = { start, end };
      const message = `${quote(word)} should be ${quote(correction)}.`;
      const node = tree.root.nodeAt(place);
      if (!node.is("identifier")) {
        if (!isProse(node, place)) continue;
        report(place, message, () =>
          unsafeFix(
            `Write ${quote(correction)}`,
            "nothing relies on the old spelling",
            replace(place, correction),
          ),
        );
        continue;
      }
      const variable = variableOf(node);
      if (!isDefinedHere(node) || (variable ? variable.writes[0] !== node : said.has(node.text)))
        continue;
      said.add(node.text);
      const better = node.text.replace(word, correction);
      report(place, message, () =>
        unsafeFix(
          `Rename to ${quote(better)}`,
          "no other file uses the old name",
          variable && renameLocally(variable, better),
        ),
      );
    }
  },
});

function isDefinedHere(name: Node): boolean {
  const binding = bindingOf(name);
  if (binding)
    return (
      binding.kind !== "import" && !(binding.kind === "function" && mayOverride(binding.owner))
    );
  const access = name.parent as Node;
  return (
    name.field === "attribute" &&
    classOfSelf(access.get("object")) !== undefined &&
    storeInto(access) !== undefined
  );
}

/** A word of its own in a comment or a sentence, and no part of a key, name or address. */
function isProse(node: Node, { start, end }: Span): boolean {
  const { text } = node.tree;
  if (
    /[\w/.`@-]/.test(text.charAt(start - 1)) ||
    /^(?:[\w/`(]|\.\w)/.test(text.slice(end, end + 2))
  )
    return false;
  return !node.is("string_content") || node.text.includes(" ");
}
