// Declarations such as `\small`, which hold to the end of their group.
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import type { Tree } from "#syntax/tree";
import { commandsNamed } from "./commands";

/** Whether one of these declarations stands earlier in a group or environment around the node. */
export function isUnderSwitch(node: Node, names: ReadonlySet<string>): boolean {
  for (const name of names) {
    const starts = firstUsesOf(node.tree, name);
    for (let holder = node.parent; holder && starts.size > 0; holder = holder.parent)
      if ((starts.get(holder) ?? Infinity) < node.start) return true;
  }
  return false;
}

const firstUsesByName = perTree(() => new Map<string, ReadonlyMap<Node | undefined, number>>());

/** Where a command is first used in each group or environment that holds it. */
function firstUsesOf(tree: Tree, name: string): ReadonlyMap<Node | undefined, number> {
  const known = firstUsesByName(tree);
  const starts =
    known.get(name) ??
    new Map(
      commandsNamed(tree, [name])
        .toReversed()
        .map(({ parent, start }) => [parent, start]),
    );
  known.set(name, starts);
  return starts;
}
