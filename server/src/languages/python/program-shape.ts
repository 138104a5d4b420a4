import { mentionOf } from "#syntax/line-searches";
import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { definitionCalledBy, isCallTo, methodCallOf } from "./calls";
import { isEndless } from "./flow";
import { docstringOf, nameOf } from "./functions";
import { DEFINITIONS } from "./kinds";
import { isUnderVerboseFlag, printsOf } from "./printing";
import { lookUp } from "./scopes";
import { promptsOf } from "./typed-text";

// What kind of file this is.

/** A notebook, or a script that is cut into cells. */
export const isNotebook = perTree(
  (tree): boolean =>
    (tree.source.path ?? "").endsWith(".ipynb") ||
    tree.comments.some(({ text }) => /^# ?(?:%%|In\[)/.test(text)),
);

export function isPackageInit(tree: Tree): boolean {
  return /(?:^|\/)__init__\.py$/.test(tree.source.path ?? "");
}

const READ_BY_A_TOOL = /(?:^|\/)(?:__main__|setup|conf|\w*config|\w*settings)\.py$|\/settings\//;
const isTopToBottomApp = mentionOf(/^(?:import|from) (?:streamlit|gradio|pgzrun)\b/m);

/** Whether a tool or framework runs the file from top to bottom, and may read its variables. */
export const isRunByTool = perTree(
  (tree): boolean =>
    isNotebook(tree) || READ_BY_A_TOOL.test(tree.source.path ?? "") || isTopToBottomApp(tree),
);

/** The unguarded top-level statements that run the program, as opposed to setting up a module. */
export const topLevelWorkOf = perTree((tree): readonly Node[] => tree.root.children.filter(isWork));

/** Whether the file is a program that starts work as soon as it is loaded. */
export function isUnguardedScript(tree: Tree): boolean {
  return topLevelWorkOf(tree).length > 0;
}

const CAN_BE_WORK = words(
  "expression_statement print_statement for_statement while_statement with_statement try_statement",
);
const ENTRY_POINT =
  /^(?:main|run|start|play|game|menu|mainloop|main_?loop|run_forever|serve_forever|parse_args|exec_)$/i;

function isWork(statement: Node): boolean {
  if (!statement.is(CAN_BE_WORK)) return false;
  if (statement.is("while_statement") && isEndless(statement)) return true;
  if (!statement.has(["call", "print_statement"])) return false;
  const runs = (node: Node): boolean => !node.closest([...DEFINITIONS, "except_clause"]);
  return (
    talksIn(statement).some(runs) ||
    statement.findAll("call").some((call) => runs(call) && startsWork(call))
  );
}

function talksIn(area: Node): Node[] {
  return [...area.within(printsOf(area.tree)), ...area.within(promptsOf(area.tree))];
}

function startsWork(call: Node): boolean {
  const definition = definitionCalledBy(call);
  if (!definition) {
    const method = methodCallOf(call)?.name ?? "";
    if (isCallTo(call, "open")) return !hasDefinitions(call.tree);
    return (
      isCallTo(call, "time.sleep", "asyncio.run", "matplotlib.pyplot.show") ||
      (ENTRY_POINT.test(method) && method !== "start")
    );
  }
  const name = nameOf(definition);
  return ENTRY_POINT.test(name) || (!name.startsWith("_") && reachesUser(definition));
}

const reachesUser: (definition: Node) => boolean = perNode(
  (definition): boolean =>
    talksIn(definition).some(
      (node) => !node.closest("except_clause") && !isUnderVerboseFlag(node),
    ) ||
    definition.findAll("call").some((call) => {
      const callee = definitionCalledBy(call);
      return callee !== undefined && reachesUser(callee);
    }),
  false,
);

/** Whether a statement is `if __name__ == "__main__":`. */
export function isMainGuard(statement: Node): boolean {
  const condition = statement.is("if_statement") ? statement.get("condition")?.text : undefined;
  return (
    condition !== undefined && condition.includes("__name__") && condition.includes("__main__")
  );
}

export const hasMainGuard = perTree((tree): boolean => tree.root.children.some(isMainGuard));

export function hasDefinitions(tree: Tree): boolean {
  return tree.root.has(["function_definition", "class_definition"]);
}

const SIZEABLE_MODULE = 100;
const LARGE_MODULE = 300;

/**
 * Whether other code probably depends on this module as it stands: it lists exports, or it is
 * long and documented, or one of the two and part of a package, or very long with nothing to run.
 */
export const isLibraryModule = perTree((tree): boolean => {
  if (isUnguardedScript(tree) || isNotebook(tree)) return false;
  if (lookUp("__all__", tree.root)) return true;
  const isLong = tree.lines.writtenCount > SIZEABLE_MODULE;
  const documented = tree.root
    .findAll(["module", "class_definition", "function_definition"])
    .filter(docstringOf);
  if (isLong && documented.length >= 3) return true;
  if (tree.lines.writtenCount > LARGE_MODULE && !hasMainGuard(tree)) return true;
  return (isLong || documented.length > 0) && isInPackage(tree);
});

/** A library module, or any module of a package: code that has been run, on data of known size. */
export const isSettledCode = perTree(
  (tree): boolean => isLibraryModule(tree) || (isInPackage(tree) && !isUnguardedScript(tree)),
);

export function isInPackage(tree: Tree): boolean {
  if (isPackageInit(tree) || tree.ofKind("relative_import").length > 0) return true;
  const { path, neighbours } = tree.source;
  return !!path && neighbours?.read(path.replace(/[^/]*$/, "__init__.py")) !== undefined;
}
