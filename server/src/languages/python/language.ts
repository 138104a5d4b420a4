import type { Node } from "#syntax/node";
import { loadGrammar } from "#syntax/tree-sitter";
import { extensionOf } from "../descriptions";
import type { Language } from "../language";
import { isBuiltinName } from "./builtins";
import { withShortCut } from "./direct/parser";
import { grammar } from "./grammar";
import { isConstant } from "./literals";
import { isOnlyTested } from "./conditions";
import { needsParentheses } from "./precedence";
import { isPure } from "./purity";
import { lookUp } from "./scopes";
import { isInLoop, statementOf } from "./structure";
import { hasBuiltinType, typeOf } from "./types";

export const language: Language = {
  id: "python",
  async loadParser() {
    const general = await loadGrammar(grammar);
    // While someone types, the grammar is quicker: it reads only what changed.
    return (options) => (options?.recycles ? general(options) : withShortCut(general(options)));
  },
  statementOf,
  functionOf: (node) => [node, ...node.ancestors()].findLast((it) => it.is("function_definition")),
  needsParentheses,
  isShadowed: (name, place) => isBuiltinName(name) && lookUp(name, place) !== undefined,
  fragmentContexts: [["", "\n"]],
  conditions: {
    name: (node) => node.is("identifier"),
    literal: isConstant,
    "value-literal": (node) => isConstant(node) && !node.is(["none", "true", "false", "ellipsis"]),
    pure: isPure,
    "in-loop": isInLoop,
    "only-tested": isOnlyTested,
    "builtin-type": hasBuiltinType,
    ...Object.fromEntries(
      ["str", "int", "float", "bool", "list", "tuple", "set", "dict"].map((type) => [
        type,
        (node: Node) => typeOf(node) === type,
      ]),
    ),
  },
  dialectOf: (tree) => (extensionOf(tree.source.path) === ".pyi" ? "stub" : undefined),
};
