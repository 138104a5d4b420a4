import { wordsOf } from "#languages/naming";
import { builtTextsOf } from "#python/built-text";
import { calleeOf, callTaking, isCallTo, methodCallOf, methodCallsNamed } from "#python/calls";
import { stringOf } from "#python/literals";
import { soleValueOf } from "#python/scopes";
import { assignmentOf, statementOf } from "#python/structure";
import { nameAssigned, readsOfValue, usesOfValue } from "#python/value-uses";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import { mentionOf } from "#syntax/line-searches";
import type { Node } from "#syntax/node";

const mentionsMonths = mentionOf(/month/i);

const FIELDS = new Map(
  Object.entries({
    "%Y": "year",
    "%m": "month",
    "%d": "day",
    "%H": "hour",
    "%M": "minute",
    "%S": "second",
  }),
);
const SEPARATOR = /^[-/.]$/;

export default detect("function", {
  file({ tree }, report) {
    for (const {
      call,
      receiver,
      args: [format],
    } of methodCallsNamed(tree, "strftime")) {
      if (calleeOf(call) === "time.strftime") continue;
      const [user, field] = [callTaking(call), FIELDS.get(stringOf(format) ?? "")];
      if (user && field && isCallTo(user, "int")) {
        report(
          user,
          `Read ${quote(`${receiver.text}.${field}`)} instead of going through text.`,
          () =>
            unsafeFix(
              `Use \`.${field}\``,
              "the object has that field",
              replace(user, `${receiver.text}.${field}`),
            ),
        );
      } else if (
        usesOfValue(call).some((use) => methodCallOf(callTaking(use))?.name === "strptime")
      ) {
        report(
          call,
          `${quote(receiver)} is turned into text only to be parsed again. Keep the date itself.`,
        );
      }
    }
    if (!mentionsMonths(tree)) return;
    for (const {
      call,
      args: [separator],
    } of methodCallsNamed(tree, "split")) {
      if (SEPARATOR.test(stringOf(separator) ?? "") && namesDateFields(targetsOf(call)))
        report(call, "Parse this date with `datetime.strptime`, which also checks that it exists.");
    }
    const sums = builtTextsOf(tree).filter(
      ({ style, outline, fields }) =>
        style === "+" && !fields[0]?.spec && /\uFFFC[-/.]\uFFFC[-/.]\uFFFC/.test(outline),
    );
    const glued = [
      ...sums
        .filter(({ fields }) => namesDateFields(fields.map((it) => it.value)))
        .map(({ node }) => node),
      ...methodCallsNamed(tree, "join")
        .filter(({ args: [items] }) => {
          const display = soleValueOf(items) ?? items;
          return display?.is(["list", "tuple"]) && namesDateFields(display.children);
        })
        .map(({ call }) => call),
    ];
    for (const node of glued)
      report(node, "Format this date with `strftime` or `isoformat`, which also pad its fields.");
  },
});

/** What the pieces of a split are assigned to, at once or one by one. */
function targetsOf(split: Node): readonly Node[] {
  const name = nameAssigned(split);
  if (!name) return assignmentOf(statementOf(split))?.target.children ?? [];
  return readsOfValue(name).flatMap((read) => {
    const target = assignmentOf(statementOf(read))?.target;
    return target?.is("pattern_list") ? target.children : (target ?? []);
  });
}

function namesDateFields(nodes: readonly Node[]): boolean {
  const names = new Set(nodes.flatMap(({ text }) => wordsOf(text)));
  return ["day", "month", "year"].every((field) => names.has(field));
}
