import type { Language } from "../language";
import { isInDefinition, isInMath, isInPreamble, isInText } from "./modes";
import { isPackage } from "./parse-file";
import { LatexParser } from "./parser";

export const language: Language = {
  id: "latex",
  loadParser: () => Promise.resolve(() => new LatexParser()),
  statementOf: (node) => node,
  functionOf: () => undefined,
  needsParentheses: () => false,
  fragmentContexts: [["", ""]],
  conditions: {
    word: (node) => node.is("word"),
    number: (node) => node.is("number"),
    "in-text": isInText,
    "in-math": isInMath,
    "in-preamble": isInPreamble,
    "in-definition": isInDefinition,
  },
  dialectOf: (tree) => (isPackage(tree.source) ? "package" : undefined),
};
