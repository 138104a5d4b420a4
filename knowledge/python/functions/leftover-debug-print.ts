import { argumentsOf, isCallTo } from "#python/calls";
import { removeStatements } from "#python/editing";
import { isTestFile } from "#python/files";
import { returnsComputedValue } from "#python/functions";
import { stringOf } from "#python/literals";
import { isNamedAsPresenter, isUnderVerboseFlag, printedBy, printsOf } from "#python/printing";
import { isNotebook } from "#python/program-shape";
import { isPure } from "#python/purity";
import { expressionOf, functionAround, statementOf } from "#python/structure";
import { hasPrompt } from "#python/typed-text";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";

const MARKER = /^\W*(?:debug|here|got here|test\w{0,3}|x{3,})\b\W*\d*$|^\W*debug\b/i;
const PROGRESS = /^\w+ing\b.*\.\.\.$/;

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree) || isNotebook(tree)) return;
    for (const print of printsOf(tree)) {
      const values = printedBy(print);
      const text = stringOf(values[0]) ?? "";
      const definition = functionAround(print);
      const isBare = values.length > 0 && values.every(isBareValue);
      const isTracing =
        MARKER.test(text) ||
        (definition !== undefined &&
          (values.some(isShapeProbe)
            ? isBare && !isNamedAsPresenter(definition)
            : (isBare || PROGRESS.test(text)) && isQuietByNature(definition)));
      if (!isTracing || isUnderVerboseFlag(print) || print.closest("except_clause")) continue;
      const statement = statementOf(print);
      report(print, "This print looks like tracing. Remove it, or send it to `logging`.", () =>
        (statement === print || expressionOf(statement) === print) && values.every(isPure)
          ? unsafeFix("Remove the print", "nobody needs its output", removeStatements(statement))
          : undefined,
      );
    }
  },
});

function isBareValue(value: Node): boolean {
  if (isCallTo(value, "len", "type", "repr")) return argumentsOf(value).every(isBareValue);
  if (value.is("string")) return /^f["']\{[\w.]+ ?= ?\}["']$/.test(value.text);
  if (value.is("attribute"))
    return /^(?:shape|size|dtype)$/.test(value.get("attribute")?.text ?? "");
  return value.is("identifier") && !/^__|message|msg|prompt|error|warning/i.test(value.text);
}

const isQuietByNature = perNode((definition): boolean => {
  if (isNamedAsPresenter(definition) || hasPrompt(definition)) return false;
  return returnsComputedValue(definition);
});

function isShapeProbe(value: Node): boolean {
  return isCallTo(value, "type") || /^(?:shape|dtype)$/.test(value.get("attribute")?.text ?? "");
}
