import { methodCallsNamed, qualifiedNameOf } from "#python/calls";
import { IMPORT_STATEMENTS, LOOPS } from "#python/kinds";
import { isConstant, numberOf, stringOf } from "#python/literals";
import { variableOf } from "#python/scopes";
import { assignmentOf, soleStatementOf, statementOf } from "#python/structure";
import { nameAssigned } from "#python/value-uses";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { sameCode } from "#syntax/similarity";
import type { Tree } from "#syntax/tree";

const OPTION = /^--?[a-z]|^--?$/i;
const MANY_POSITIONS = 3;

export default detect("file", {
  file({ tree }, report) {
    const uses = mentionsOfArgv(tree);
    const positions = new Set(
      uses.flatMap(({ parent }) => numberOf(parent?.get("subscript")) || []),
    );
    const place =
      uses.find(isSearchedForOptions) ?? (positions.size >= MANY_POSITIONS ? uses[0] : undefined);
    if (place)
      report(
        place,
        "The command line is taken apart by hand. `argparse` would check it, fill in defaults and add `--help`.",
      );
    for (const { call } of methodCallsNamed(tree, "parse_args")) {
      for (const { parent: option } of variableOf(nameAssigned(call))?.reads ?? []) {
        const test = option?.parent;
        if (
          test?.field !== "condition" ||
          !(test.is("not_operator") || test.text.endsWith(" is None"))
        )
          continue;
        const fallback = assignmentOf(soleStatementOf(test.parent));
        if (!fallback || !sameCode(fallback.target, option) || !isConstant(fallback.value))
          continue;
        // The `append` action would add to a default list.
        if (fallback.value.is("list")) continue;
        report(test, `Declare ${quote(fallback.value)} as the \`default=\` of this option.`);
      }
    }
  },
});

function isSearchedForOptions(argv: Node): boolean {
  const statement = statementOf(argv);
  if (!statement.is(LOOPS) || statement.get("right")?.text.includes("getopt")) return false;
  return statement.findAll("string").some((it) => OPTION.test(stringOf(it) ?? ""));
}

function mentionsOfArgv(tree: Tree): Node[] {
  return [...tree.text.matchAll(/argv\b/g)]
    .map(({ 0: word, index }) => tree.root.nodeAt({ start: index, end: index + word.length }))
    .map((name) => (name.field === "attribute" ? (name.parent as Node) : name))
    .filter((it) => qualifiedNameOf(it) === "sys.argv" && !it.closest(IMPORT_STATEMENTS));
}
