import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { nameOf, openerOf, previousVisible, tokenOf } from "./commands";
import { DISPLAY_ENVIRONMENTS } from "./signatures";

const RELATIONS = words(String.raw`
  = < > \le \leq \ge \geq \ne \neq \leqslant \geqslant \approx \equiv \sim \simeq \cong \propto \ll \gg
  \in \subset \subseteq \supset \supseteq \to \mapsto \rightarrow \Rightarrow \Leftrightarrow \iff
  \implies \coloneqq`);
const OPERAND_ENDS = words(String.raw`
  , . ; : ) ] + - * / & \\ \} \right \cdot \times \otimes \oplus \cap \cup \quad \qquad \label`);

export function isRelation(node: Node | undefined): boolean {
  return node !== undefined && RELATIONS.has(node.text);
}

/** Whether code ends in a space, or in one of the arrows that bring their own. */
export function endsInOwnSpace(code: string): boolean {
  return /(?:\\(?:implies|impliedby|iff|q?quad|[ ,:;])|~)[\s$}]*$/.test(code);
}

/** Whether no operand starts here: at the end of a group, a relation, an operator or punctuation. */
export function endsOperand(node: Node | undefined): boolean {
  return !node || isRelation(node) || OPERAND_ENDS.has(tokenOf(node));
}

/** A formula on lines of its own. */
export function isDisplay(node: Node | undefined): boolean {
  if (node?.is("math")) return !["$", "\\("].includes(openerOf(node).kind);
  return node?.kind === "environment" && DISPLAY_ENVIRONMENTS.has(nameOf(node));
}

/** The `^` or `_` that takes this node as its script. */
export function scriptSignOf(node: Node | undefined): Node | undefined {
  const sign = node && previousVisible(node);
  return sign?.is("symbol") && "^_".includes(sign.text) ? sign : undefined;
}
