import { builtTextsOf, fitsInFString, summandsOf, withoutStr } from "#python/built-text";
import { callsTo, methodCallsNamed, plainArgumentsOf } from "#python/calls";
import { isPython2 } from "#python/files";
import { STRINGS } from "#python/kinds";
import { contentOf, stringOf, stringPrefixOf } from "#python/literals";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const HAS_OWN_RULE = /^\W*(?:select|insert|update|delete)\s|:\/\/|^\uFFFC(?:[/\\][\w.]*\uFFFC?)+$/i;

export default detect("statement", {
  file({ tree }, report) {
    function suggest(
      place: Node,
      pieces: readonly Node[],
      separator: string,
      template: string,
    ): void {
      // Before Python 3.12, an f-string inside another cannot use the same quotes.
      if (place.closest("interpolation")) return;
      report(
        place,
        "This text is glued together from pieces. An f-string would show its shape.",
        () => {
          const text = isPython2(tree) ? undefined : fStringOf(pieces, separator);
          return text
            ? unsafeFix(
                "Use an f-string",
                "every piece formats as it did",
                replace(
                  place,
                  template.replace("$", () => text),
                ),
              )
            : undefined;
        },
      );
    }
    for (const { node, style, outline, fields } of builtTextsOf(tree)) {
      if (
        style !== "+" ||
        fields.length === 0 ||
        (HAS_OWN_RULE.test(outline) && !isFraction(outline, summandsOf(node))) ||
        /[{}]/.test(outline)
      )
        continue;
      const pieces = summandsOf(node);
      if (isWorthIt(pieces)) suggest(node, pieces, "", "$");
    }
    for (const {
      call,
      receiver,
      args: [items],
    } of methodCallsNamed(tree, "join")) {
      if (stringOf(receiver) === "" && items?.is(["list", "tuple"]) && isWorthIt(items.children))
        suggest(call, items.children, "", "$");
    }
    for (const call of callsTo(tree, "print")) {
      const args = plainArgumentsOf(call) ?? [];
      const alternates = args.every(
        (it, index) => index === 0 || it.is("string") !== args[index - 1]?.is("string"),
      );
      const labels = args.filter((it) => it.is("string")).length;
      const isSentence = labels >= 2 && args.length - labels >= 2;
      // A label that ends in a space gets a second one from `print`.
      if (
        isSentence ||
        (alternates && (args.length > 2 || (args.length === 2 && stringOf(args[0])?.endsWith(" "))))
      )
        suggest(call, args, " ", "print($)");
    }
  },
});

/** `str(won) + "/" + str(played)` only looks like a path. */
function isFraction(outline: string, pieces: readonly Node[]): boolean {
  return (
    /^[\uFFFC/]+$/.test(outline) && pieces.every((it) => it.is("string") || withoutStr(it) !== it)
  );
}

function isWorthIt(pieces: readonly Node[]): boolean {
  const values = pieces.filter((it) => stringOf(it) === undefined);
  if (values.length === 0 || values.length === pieces.length) return false;
  if (
    values.some(
      (it) =>
        it.is(["binary_operator", "conditional_expression", "list_splat"]) ||
        /^(?:_|gettext)\(/.test(it.text),
    )
  )
    return false;
  if (values.some((it) => withoutStr(it) !== it)) return true;
  // Names joined by a mark, and blocks of text, are clear as they are.
  const hasWords = pieces.some((it) => /[\p{L} ]/u.test(stringOf(it) ?? ""));
  return pieces.length > 2 && hasWords && pieces.every((it) => it.line === it.endLine);
}

function fStringOf(pieces: readonly Node[], separator: string): string | undefined {
  for (const delimiter of ['"', "'"]) {
    const parts = pieces.map((piece) => {
      if (!piece.is(STRINGS))
        return fitsInFString(withoutStr(piece), delimiter)
          ? `{${withoutStr(piece).text}}`
          : undefined;
      const isPlain =
        piece.is("string") && stringPrefixOf(piece) === "" && !/[{}\n]/.test(piece.text);
      return isPlain && !contentOf(piece).includes(delimiter) ? contentOf(piece) : undefined;
    });
    if (!parts.includes(undefined)) return `f${delimiter}${parts.join(separator)}${delimiter}`;
  }
  return undefined;
}
