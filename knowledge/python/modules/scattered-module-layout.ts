import { isUpperCaseName } from "#languages/naming";
import { codeOf } from "#python/functions";
import { IMPORT_STATEMENTS } from "#python/kinds";
import { isConstant, stringOf } from "#python/literals";
import { isPackageInit, isRunByTool, topLevelWorkOf } from "#python/program-shape";
import { soleValueOf } from "#python/scopes";
import { assignmentOf, headerOf, isDefinition } from "#python/structure";
import { detect, forKinds } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

/** Modules that load in no time and cannot be part of a cycle. */
const ALWAYS_THERE = words(
  "os sys re math random time datetime json itertools collections functools string operator csv",
);

export default detect("file", {
  file(root, report) {
    const { tree } = root;
    if (isRunByTool(tree) || isPackageInit(tree)) return;
    const late = lateImportOf(root);
    if (late) report(late, "This import comes after other code. Move it to the top of the file.");
    const [work] = topLevelWorkOf(tree);
    const following = work ? root.children.slice(work.index + 1) : [];
    const definition = following.find(isDefinition);
    const constant = following.find(isConstantSetting);
    if (work && definition) {
      report(
        headerOf(work),
        `This runs before the definition on line ${definition.line + 1}. Keep the code that runs together, at the end.`,
      );
    } else if (constant) {
      report(
        constant,
        "This constant is set after the work has begun. Move it up, below the imports.",
      );
    }
  },
  ...forKinds(["import_statement", "import_from_statement"], (statement, report) => {
    if (
      !statement.parent?.parent?.is("function_definition") ||
      statement.previous?.is(IMPORT_STATEMENTS)
    )
      return;
    const module = (statement.get("module_name") ?? statement.get("name"))?.text ?? "";
    if (!ALWAYS_THERE.has(module) || statement.tree.commentsNear(statement).length > 0) return;
    report(statement, `Import ${quote(module)} at the top of the file, where readers look for it.`);
  }),
});

/** The first import that follows other code, unless that code may prepare for it. */
function lateImportOf(root: Node): Node | undefined {
  let hasBegun = false;
  for (const statement of codeOf(root)) {
    if (statement.is(IMPORT_STATEMENTS)) {
      if (
        hasBegun &&
        !statement.has("relative_import") &&
        root.tree.commentsNear(statement).length === 0
      )
        return statement;
    } else if (isDefinition(statement)) {
      hasBegun = true;
    } else if (
      /sys\.path|environ|\.(?:use|setup|patch\w*|require\w*|install|filterwarnings)\(/.test(
        statement.text,
      )
    ) {
      return undefined;
    } else if (
      !statement.is(["if_statement", "try_statement"]) &&
      !statement.text.startsWith("__")
    ) {
      hasBegun = true;
    }
  }
  return undefined;
}

function isConstantSetting(statement: Node): boolean {
  const { target, value } = assignmentOf(statement) ?? {};
  if (!target || !value || soleValueOf(target) !== value || !isConstant(value)) return false;
  return isUpperCaseName(target.text) || /[/\\]/.test(stringOf(value) ?? "");
}
