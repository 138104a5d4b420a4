import { loadGrammar } from "#syntax/tree-sitter";
import { suspendContextOf } from "./coroutines";
import { isPlainLiteral } from "./expressions";
import { grammar } from "./grammar";
import { INTEGERS, LISTS, MAPS } from "./library";
import { needsParentheses } from "./precedence";
import { isPure } from "./purity";
import { isInLoop, outermostFunctionOf, statementOf } from "./structure";
import { hasType, typeOf } from "./types";
import type { Language } from "../language";

export const language: Language = {
  id: "kotlin",
  loadParser: () => loadGrammar(grammar),
  statementOf,
  functionOf: outermostFunctionOf,
  needsParentheses,
  fragmentContexts: [
    ["fun f() {\nval v = ", "\n}\n"],
    ["fun f() {\n", "\n}\n"],
    ["", "\n"],
    ["class C {\n", "\n}\n"],
  ],
  conditions: {
    name: (node) => node.is("identifier"),
    literal: isPlainLiteral,
    pure: isPure,
    "in-loop": isInLoop,
    "in-coroutine": (node) => suspendContextOf(node) !== undefined,
    nullable: (node) => typeOf(node)?.isNullable ?? false,
    boolean: (node) => hasType(node, "Boolean"),
    integer: (node) => hasType(node, INTEGERS),
    string: (node) => hasType(node, "String"),
    list: (node) => hasType(node, LISTS),
    map: (node) => hasType(node, MAPS),
  },
};
