import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { unresolvedNamesOf, variableOf } from "./scopes";

const TEST_PATH = /(?:^|\/)(?:test_[^/]*|[^/]*_tests?|tests?|conftest)\.py$/i;
const TEST_IMPORT = /^(?:import|from)\s+(?:pytest|unittest)\b/;

/** Tests do odd things on purpose, so many rules leave them alone. */
export const isTestFile = perTree(
  (tree): boolean =>
    TEST_PATH.test(tree.source.path ?? "") ||
    tree.root
      .findAll(["import_statement", "import_from_statement"])
      .some(({ text }) => TEST_IMPORT.test(text)) ||
    tree.root.childrenOfKind("class_definition").some(extendsTestCase),
);

/** A suite with a base class of its own need not import the framework. */
function extendsTestCase(definition: Node): boolean {
  const bases = definition.get("superclasses")?.children ?? [];
  return bases.some((base) => base.text.endsWith("TestCase") && variableOf(base));
}

/** Where `/` floors, `range` makes a list and there are no f-strings. */
export const isPython2 = perTree(
  (tree): boolean =>
    tree.ofKind("print_statement").length > 0 ||
    ["xrange", "raw_input"].some((name) => unresolvedNamesOf(tree).has(name)),
);
