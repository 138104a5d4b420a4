import { insertAt, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import type { Tree } from "#syntax/tree";
import { docstringOf } from "./functions";
import { IMPORT_STATEMENTS } from "./kinds";
import { lookUp, scopesOf, type Variable } from "./scopes";

/** How to write a library name at some place, and the import that this takes, if any. */
export interface Imported {
  readonly name: string;
  readonly edits: readonly Edit[];
}

/**
 * Makes `module.member` available at `place`, through an import that is already there if it can.
 * Otherwise it adds `import module`, or with `style` "from", `from module import member`.
 * Undefined if the name is taken.
 */
export function importFor(
  place: Node,
  module: string,
  member: string,
  style: "module" | "from" = "module",
): Imported | undefined {
  const direct = visibleImport(place, `${module}.${member}`);
  if (direct) return { name: direct.name, edits: [] };
  const whole = visibleImport(place, module);
  if (whole) return { name: `${whole.name}.${member}`, edits: [] };
  const [top = module] = module.split(".");
  if (module === "os.path" && visibleImport(place, top)?.name === top) {
    return { name: `${module}.${member}`, edits: [] };
  }
  if (lookUp(style === "from" ? member : top, place)) return undefined;
  const statement = style === "from" ? `from ${module} import ${member}` : `import ${module}`;
  const name = style === "from" ? member : `${module}.${member}`;
  return { name, edits: [importEdit(place, statement)] };
}

function visibleImport(place: Node, imported: string): Variable | undefined {
  return scopesOf(place.tree)
    .filter(({ node }) => node.contains(place))
    .flatMap(({ variables }) => [...variables.values()])
    .find(({ name, bindings }) => {
      const [first] = bindings;
      const isAgreed = first && bindings.every((binding) => binding.imported === imported);
      // An import under `if TYPE_CHECKING:`, or further down, is not there when the code runs.
      const hasRun = first?.owner.parent?.contains(place) && first.owner.start < place.start;
      return isAgreed && hasRun && lookUp(name, place)?.bindings === bindings;
    });
}

/** After the file's opening imports, or else before its first code. */
function importEdit({ tree }: Node, statement: string): Edit {
  const docstring = docstringOf(tree.root);
  const code = tree.root.children.slice(docstring ? 1 : 0);
  const firstOther = code.findIndex((node) => !node.is(IMPORT_STATEMENTS));
  const lastImport = code[(firstOther < 0 ? code.length : firstOther) - 1];
  const above = lastImport ?? docstring;
  const edit =
    above && above.next?.line !== above.endLine
      ? insertAt(tree.lines.endOf(above.endLine), `${lastImport ? "\n" : "\n\n"}${statement}`)
      : insertAt(startOfCode(tree, above?.next), `${statement}\n${above ? "" : "\n"}`);
  return { ...edit, shared: true };
}

/** Comments directly above the first statement belong to it, unless they open the file. */
function startOfCode({ root, lines }: Tree, sharingLine: Node | undefined): number {
  if (sharingLine) return sharingLine.start;
  const first = root.children[0]?.line ?? 0;
  let line = first;
  while (line > 0 && lines.textOf(line - 1).startsWith("#")) line--;
  const isHeader = line === 0 && !lines.textOf(first - 1).includes("second-look:");
  return lines.startOf(isHeader ? first : line);
}
