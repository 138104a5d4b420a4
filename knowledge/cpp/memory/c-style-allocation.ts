import { allocationsOf } from "#cpp/allocations";
import { withCasts } from "#cpp/casts";
import { enclosingFunction, type FunctionInfo } from "#cpp/functions";
import { isInExternC } from "#cpp/namespace-scope";
import { isPointer } from "#cpp/spelled-types";
import { typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    const seen = new Set<Node | undefined>();
    for (const { node, kind } of allocationsOf(tree)) {
      if (kind !== "malloc" || !node.text.includes("alloc")) continue;
      const type = typeOf(withCasts(node));
      const info = enclosingFunction(node);
      if (!isPointer(type) || type?.name === "void" || seen.has(info?.node) || isInExternC(node))
        continue;
      if ((info && managesStorage(info)) || comesWithDeleter(node)) continue;
      seen.add(info?.node);
      const name = node.get("function") as Node;
      report(
        name,
        `${quote(name)} runs no constructor and leaves the freeing to you. Use \`std::vector\` or \`std::make_unique\`.`,
      );
    }
  },
});

function managesStorage({ node, name, className = "" }: FunctionInfo): boolean {
  return (
    /alloc|arena|operator\s*new/i.test(className + name.text) ||
    node.findAll("new_expression").some((it) => it.get("placement"))
  );
}

/** As in `std::unique_ptr<T, Deleter>(static_cast<T*>(malloc(size)), free)`. */
function comesWithDeleter(allocation: Node): boolean {
  return /^&?(?:std)?(?:::)?free$/.test(withCasts(allocation).next?.text ?? "");
}
