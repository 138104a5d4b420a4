import { calleeOf, callTaking, definitionCalledBy, isCallTo } from "#python/calls";
import {
  catchesEverything,
  caughtNameOf,
  isBestEffort,
  isExplainedHandler,
  isSilentHandler,
  typesCaughtBy,
} from "#python/exception-handlers";
import { isTestFile } from "#python/files";
import { nameOf } from "#python/functions";
import { isLibraryModule, isMainGuard } from "#python/program-shape";
import { isParameter, readsOf } from "#python/scopes";
import { expressionOf, functionAround, headerOf, statementOf } from "#python/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { replace } from "#syntax/edits";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";

const REPORTS_TRACEBACK =
  /traceback|exc_info|exception|_exc\b|excepthook|handle_?error|\b_exit\(|on_?error|Failure\(/i;
/** These run other people's code, which may raise anything. */
const PROBES = ["repr", "str", "getattr"];
const RUNNERS = /^(?:eval|exec|__import__|(?:importlib|runpy)\..*)$/;

export default detect("statement", {
  except_clause(handler, report) {
    if (!catchesEverything(handler)) return;
    const isBare = typesCaughtBy(handler).length === 0;
    // In a settled library, a named `Exception` is a choice, and so is a bare handler with a purpose.
    const isStrict = !isLibraryModule(handler.tree);
    if (!isStrict && (!isBare || isExplainedHandler(handler) || isBoundary(handler))) return;
    // Unexplained silence is `swallowed-exception`'s.
    if (isSilentHandler(handler) && !(isBare && isStrict && isExplainedHandler(handler))) return;
    const body = handler.part("block");
    if (!body || REPORTS_TRACEBACK.test(body.text)) return;
    const raises = body.findAll("raise_statement");
    if (raises.some(({ children }) => !isBare || !isStrict || children.length === 0)) return;
    if (isPassedOn(handler) || isTestFile(handler.tree)) return;
    if (isBare) {
      const interrupts = handler.parent?.childrenOfKind("except_clause").flatMap(typesCaughtBy);
      if (interrupts?.includes("KeyboardInterrupt")) return;
      report(
        headerOf(handler),
        "A bare `except` also catches Ctrl-C and your own typos. Name the exceptions that you expect.",
        () =>
          unsafeFix(
            "Catch `Exception`",
            "Ctrl-C and exits should get through",
            replace(headerOf(handler), "except Exception"),
          ),
      );
    } else if (!isExplainedHandler(handler) && !isBoundary(handler)) {
      report(
        headerOf(handler),
        "This handler treats every bug in the `try` block like the failure that you expect. Name the exceptions that it is for.",
      );
    }
  },
});

/** Printing the error's text loses its traceback; handing the object on does not. */
function isPassedOn(handler: Node): boolean {
  const reads = readsOf(caughtNameOf(handler), handler);
  return reads.some((read) => {
    if (isCallTo(callTaking(read), "str") && read.closest("return_statement")) return false;
    const statement = statementOf(read);
    return !statement.is("print_statement") && !isCallTo(expressionOf(statement), "print");
  });
}

function isBoundary(handler: Node): boolean {
  const definition = functionAround(handler);
  const guard = handler.closest("if_statement");
  if (definition && ["main", "__repr__"].includes(nameOf(definition))) return true;
  if ((guard && isMainGuard(guard)) || handler.tree.source.path?.endsWith("__main__.py"))
    return true;
  // After the expected errors have been named, this one is a last resort.
  if (handler.previous?.is("except_clause")) return true;
  const calls = handler.parent?.get("body")?.findAll("call") ?? [];
  const isCallback = (call: Node): boolean => isParameter(call.get("function"));
  return (
    isBestEffort(handler) ||
    calls.some(isCallback) ||
    (calls.length === 1 && calls.every(runsForeignCode)) ||
    /\blog(?:ger|ging)?\.(?:error|warning|critical)\(/.test(handler.text)
  );
}

function runsForeignCode(call: Node): boolean {
  const definition = definitionCalledBy(call);
  return definition ? callsRunner(definition) : isCallTo(call, ...PROBES) || isRunner(call);
}

function isRunner(call: Node): boolean {
  return RUNNERS.test(calleeOf(call) ?? "");
}

const callsRunner = perNode((definition) => definition.findAll("call").some(isRunner));
