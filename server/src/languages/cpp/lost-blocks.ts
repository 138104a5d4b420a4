import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import { PAST_ANY_TEXT } from "#syntax/source";
import { prescanOf } from "./mask";

// After a syntax error the parser may spill the contents of a block into the scope around it.

/** Whether a name is declared between braces that the parser lost, and that close before `place`. */
export function isClosedOff(name: Node, place: Node): boolean {
  if (name.tree.errors.length === 0) return false;
  return (blockAround(name)?.end ?? Infinity) <= place.start && isInLostBlock(name);
}

interface Block {
  readonly start: number;
  end: number;
}

const blockAround = perNode((name): Block | undefined => {
  const stretches = stretchesOf(name.tree);
  return stretches[firstIndexWhere(stretches, ({ start }) => start > name.start) - 1]?.block;
});

const isInLostBlock = perNode((name): boolean => {
  const block = blockAround(name);
  return ![...name.ancestors()].some((it) => it.start === block?.start && it.end === block.end);
});

/** The text from each brace to the next, with the innermost block around it. */
const stretchesOf = perTree((tree) => {
  const { brackets, text: visible } = prescanOf(tree);
  const open: Block[] = [];
  const stretches: { start: number; block?: Block }[] = [];
  for (const start of brackets) {
    const text = visible[start];
    if (text !== "{" && text !== "}") continue;
    const end = start + 1;
    const closed = text === "}" ? open.pop() : undefined;
    if (closed) closed.end = end;
    if (text === "{") open.push({ start, end: PAST_ANY_TEXT });
    stretches.push({ start: end, block: open.at(-1) });
  }
  return stretches;
});
