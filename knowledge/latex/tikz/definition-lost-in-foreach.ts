import {
  commandsNamed,
  contentOf,
  headOf,
  isCommand,
  nameOf,
  nextVisible,
  visibleIn,
} from "#latex/commands";
import { isInDefinition } from "#latex/modes";
import { projectOf } from "#latex/project";
import { neighbourOf } from "#latex/siblings";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { firstIndexWhere, groupBy, words } from "#syntax/search";
import { spanOf } from "#syntax/source";

const ASSIGNERS = [
  ...words(
    "def edef let newcommand renewcommand pgfmathsetmacro pgfmathtruncatemacro pgfmathsetlength setlength addtolength",
  ),
];
const TARGET = /^\\[A-Za-z]+\*?\s*\{?\s*\\([A-Za-z]+)/;
/** What stands before a name that is being set rather than read. */
const SETS_NAME =
  /(?:\\(?:[egx]?def|let|\w*command\*?|pgf\w+|setlength)\s*\{?|\\foreach[^{]*|\bas|count\s*=|\\[pn]\d?)\s*$/;

export default detect("file", {
  file({ tree }, report) {
    const loops = commandsNamed(tree, ["foreach"]);
    const assignments = loops.length > 0 ? commandsNamed(tree, ASSIGNERS) : [];
    for (const loop of loops) {
      const body = bodyOf(loop);
      if (!body || /remember|\\(?:global|xdef|gdef)\b/.test(tree.textOf(spanOf(loop, body))))
        continue;
      const definer = closingDefinerOf(body) ?? closingCallOf(body);
      if (definer)
        report(
          headOf(definer),
          `What ${quote(headOf(definer))} defines is forgotten at the end of each pass. Define it globally, as with \`\\gdef\`.`,
        );
      for (const assignment of body.within(assignments)) {
        const name = TARGET.exec(tree.text.slice(assignment.start, assignment.start + 80))?.[1];
        if (!name || name === "csname" || assignment.parent !== body || !isReadAfter(name, body))
          continue;
        const isUsedInside = body
          .within(commandsNamed(tree, [name]))
          .some(({ line }) => line !== assignment.line);
        if (isUsedInside && (mentionsOf(tree).get(name)?.[0]?.start ?? Infinity) < loop.start)
          continue;
        report(
          headOf(assignment),
          `${quote(`\\${name}`)} is read after the loop, but this value ends with each pass. Make it global, as with \`\\xdef\`.`,
        );
      }
    }
  },
});

function bodyOf(loop: Node): Node | undefined {
  const keyword = neighbourOf(loop, "next", (it) => it.text !== "in" && !it.is("paragraph_break"));
  const list = keyword && nextVisible(keyword);
  const body =
    list?.is("command") && list.part("group") ? list.part("group") : list && nextVisible(list);
  return body?.is("group") ? body : undefined;
}

/** A local definition of a computed name, with nothing after it that could use the name. */
function closingDefinerOf(code: Node): Node | undefined {
  const inside = visibleIn(code);
  const at = inside.findLastIndex(
    (it) =>
      isCommand(it, "@namedef", "csdef", "csedef") ||
      (isCommand(it, ...ASSIGNERS) && it.get("defined")?.text === "\\csname"),
  );
  if (at < 0 || inside.some((it) => isCommand(it, "global"))) return undefined;
  const rest = inside.slice(at + 1);
  if (inside[at]?.get("definition") && rest.length > 0) return undefined;
  const afterName = rest.slice(rest.findIndex((it) => isCommand(it, "endcsname")) + 1);
  return afterName.length <= 1 && afterName.every((it) => it.is("group")) ? inside[at] : undefined;
}

/** The call, last in the body, of a macro of the document's that ends in such a definition. */
function closingCallOf(body: Node): Node | undefined {
  const call = visibleIn(body).findLast((it) => !isCommand(it, "expandafter"));
  const code = projectOf(body.tree).commands.get(nameOf(call))?.body;
  return code && closingDefinerOf(code) ? call : undefined;
}

function isReadAfter(name: string, body: Node): boolean {
  const mentions = mentionsOf(body.tree).get(name) ?? [];
  const next = mentions[firstIndexWhere(mentions, ({ start }) => start >= body.end)];
  if (
    !next?.is("command") ||
    !body.closest(["body", "group", "document"])?.contains(next) ||
    isInDefinition(next)
  )
    return false;
  return !SETS_NAME.test(body.tree.text.slice(Math.max(body.end, next.start - 80), next.start));
}

const mentionsOf = perTree(({ root }) =>
  groupBy(root.findAll(["command", "defined_name"]), (it) => nameOf(it) || contentOf(it).slice(1)),
);
