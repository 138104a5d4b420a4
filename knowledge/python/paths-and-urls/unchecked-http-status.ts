import { callsTo, isCallTo, methodCallsNamed } from "#python/calls";
import { isTestFile } from "#python/files";
import { importsAnyOf } from "#python/imported-modules";
import { variableOf } from "#python/scopes";
import { functionAround, statementOf } from "#python/structure";
import { nameAssigned, usesOfValue } from "#python/value-uses";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { insertLinesAfter } from "#syntax/indentation";
import { perNode } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const VERBS = ["get", "post", "put", "patch", "delete", "request"];
const REQUESTS = ["requests", "httpx"].flatMap((library) =>
  VERBS.map((verb) => `${library}.${verb}`),
);
const BODY = words("text content json iter_content iter_lines");
const NEUTRAL = words("encoding headers url cookies close");

export default detect("function", {
  file({ tree }, report) {
    if (!importsAnyOf(tree, "requests", "httpx") || /hooks\b/.test(tree.text) || isTestFile(tree))
      return;
    const viaSession = methodCallsNamed(tree, ...VERBS).filter(({ receiver }) =>
      isSession(receiver),
    );
    for (const call of [...callsTo(tree, ...REQUESTS), ...viaSession.map((it) => it.call)]) {
      const name = nameAssigned(call);
      const members = usesOfValue(call).map(
        (use) => (use.field === "object" && use.next?.text) || "",
      );
      if (
        !members.some((it) => BODY.has(it)) ||
        !members.every((it) => BODY.has(it) || NEUTRAL.has(it))
      )
        continue;
      if (looksForErrors(functionAround(call) ?? tree.root)) continue;
      report(
        call.get("function") ?? call,
        "An error page would be read here as if it were the data. Call `raise_for_status()` on the response first.",
        () =>
          name && call.parent?.is("assignment")
            ? unsafeFix(
                "Add `raise_for_status()`",
                "callers handle the exception",
                insertLinesAfter(statementOf(call), [`${name.text}.raise_for_status()`]),
              )
            : undefined,
      );
    }
  },
});

const looksForErrors = perNode(({ text }) =>
  /["'](?:errors?|ok|success|status)["']|status_code/.test(text),
);

function isSession(name: Node): boolean {
  const [binding] = variableOf(name)?.bindings ?? [];
  return isCallTo(
    binding?.value ?? binding?.owner.get("value")?.children[0],
    "requests.Session",
    "requests.session",
    "httpx.Client",
  );
}
