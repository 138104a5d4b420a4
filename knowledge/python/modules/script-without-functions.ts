import { DEFINITIONS, IMPORT_STATEMENTS, LOOPS, STATEMENTS } from "#python/kinds";
import {
  hasDefinitions,
  isMainGuard,
  isPackageInit,
  isRunByTool,
  isUnguardedScript,
  topLevelWorkOf,
} from "#python/program-shape";
import { bodyOf, headerOf, isDefinition } from "#python/structure";
import { detect } from "#rules/detector";

const SHORT_SCRIPT = 6;
const LONG_SCRIPT = 20;
const CONTROL_FLOW = [...LOOPS, "if_statement", "try_statement"];

export default detect("file", {
  file(root, report) {
    const { tree } = root;
    if (isRunByTool(tree) || isPackageInit(tree)) return;
    const guard = root.children.find(isMainGuard);
    const area = guard ?? root;
    const statements = bodyOf(area).filter(
      (statement) => !statement.is(IMPORT_STATEMENTS) && !isDefinition(statement),
    );
    const loops = statements
      .flatMap((statement) => statement.findAll(LOOPS))
      .filter((loop) => !loop.closest(DEFINITIONS));
    // In a module of definitions, or with no call in it, a loop at the top level builds tables.
    if (!guard && hasDefinitions(tree) && !isUnguardedScript(tree)) return;
    if (!guard && !isUnguardedScript(tree) && loops.every((loop) => !loop.get("body")?.has("call")))
      return;
    const size = statements.flatMap((statement) => statement.findAll(STATEMENTS)).length;
    const busyLoop = loops.find(
      (loop) => loop.get("body")?.has(CONTROL_FLOW) || bodyOf(loop).length > 2,
    );
    const isLong = size > LONG_SCRIPT && (guard || loops.length > 0 || isUnguardedScript(tree));
    const place =
      size >= SHORT_SCRIPT && busyLoop
        ? busyLoop
        : isLong && (loops[0] ?? topLevelWorkOf(tree)[0] ?? guard);
    if (place)
      report(
        headerOf(place),
        `${size} statements run at the top level. Move them into functions with names of their own.`,
      );
  },
});
