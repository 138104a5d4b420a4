import { loadGrammar } from "#syntax/tree-sitter";
import type { Language } from "../language";
import { isPlainC } from "./files";
import { grammar } from "./grammar";
import { LITERALS } from "./kinds";
import { CONTAINERS, FLOATS, STRINGS } from "./library";
import { needsParentheses } from "./precedence";
import { hasAlternativeBranches, macroCallAround } from "./preprocessor";
import { isPure } from "./purity";
import { isInteger, isOneOf, isPointer } from "./spelled-types";
import { hasStandard } from "./standards";
import { isInLoop, isOnlyTested, statementOf } from "./structure";
import { typeOf } from "./types";

export const language: Language = {
  id: "cpp",
  loadParser: () => loadGrammar(grammar),
  statementOf,
  functionOf: (node) => [node, ...node.ancestors()].findLast((it) => it.is("function_definition")),
  hasHiddenCode: hasAlternativeBranches,
  needsParentheses,
  fragmentContexts: [
    ["void f() { return ", "\n; }"],
    ["void f() {\n", "\n}"],
    ["", "\n"],
    ["struct S {\n", "\n};"],
  ],
  conditions: {
    name: (node) => node.is("identifier"),
    literal: (node) => node.is(LITERALS),
    pure: isPure,
    "in-loop": isInLoop,
    "in-macro": (node) => macroCallAround(node) !== undefined,
    "only-tested": isOnlyTested,
    pointer: (node) => isPointer(typeOf(node)),
    integer: (node) => isInteger(typeOf(node)),
    float: (node) => isOneOf(typeOf(node), FLOATS),
    bool: (node) => isOneOf(typeOf(node), "bool"),
    string: (node) => isOneOf(typeOf(node), STRINGS),
    container: (node) => isOneOf(typeOf(node), CONTAINERS),
  },
  dialectOf: (tree) => (isPlainC(tree) ? "c" : undefined),
  supports: hasStandard,
};
