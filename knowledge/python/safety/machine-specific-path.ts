import { callTaking } from "#python/calls";
import { isEnvironmentTest } from "#python/conditions";
import { isTestFile } from "#python/files";
import { conditionsAround } from "#python/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

const PERSONAL =
  /^(?:\/(?:home|Users)\/(?!(?:runner|app|user|username|node|jovyan|vagrant|linuxbrew|Shared|site)\/)[\w.-]+\/|[a-zA-Z]:[\\/]+(?!Windows|WINDOWS|windows|Program|PROGRA|[Tt]e?mp|TE?MP|Python|path)\w[\w .-]+[\\/])/;

export default detect("statement", {
  string_content(content, report) {
    const { text } = content.tree;
    if (text[content.start] !== "/" && text[content.start + 1] !== ":") return;
    const literal = content.parent;
    if (
      !literal ||
      content.index !== 1 ||
      !PERSONAL.test(content.text) ||
      content.text.includes("\n")
    )
      return;
    if (
      literal.parent?.is(["expression_statement", "comparison_operator"]) ||
      isTestFile(content.tree)
    )
      return;
    // A default for each system names a place that all of its machines may have.
    if (!/home|users/i.test(content.text) && conditionsAround(literal).some(isEnvironmentTest))
      return;
    const callee = callTaking(literal)?.get("function")?.text ?? "";
    if (
      /(?:route|redirect|startswith|\.get|\.post)$/.test(callee) ||
      /(?:settings|config|conf)\.py$/.test(content.tree.source.path ?? "")
    )
      return;
    report(
      literal,
      `${quote(content)} exists on one machine only. Take it from an argument or a setting, or start from \`Path.home()\`.`,
    );
  },
});
