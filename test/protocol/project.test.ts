import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { writeFiles } from "../editor/folders";
import { COMPARISON, NONE, SAMPLES, TEAM_RULE } from "../editor/samples";
import { startSession } from "./session";

const CONFIG = ".second-look.json";
const RULE_FILE = ".second-look/rules/gateway.md";
const level = (value) => JSON.stringify({ rules: { [NONE]: value } });

test("each folder has its own config, which outranks the editor's settings", async () => {
  const session = await startSession({
    folders: ["one", "two"],
    files: { [`one/${CONFIG}`]: level("warning"), [`two/${CONFIG}`]: "{}" },
    settings: { rules: { [NONE]: "hint" } },
  });
  for (const name of ["one/a.py", "two/a.py"]) await session.open(name, COMPARISON);
  expect(await session.diagnostics("one/a.py", NONE)).toMatchObject([{ severity: 2 }]);
  expect(await session.diagnostics("two/a.py", NONE)).toMatchObject([{ severity: 4 }]);
});

test("a mistake in the config is a diagnostic, and the last good config goes on", async () => {
  const session = await startSession({ files: { [CONFIG]: level("warning") } });
  await session.open("a.py", COMPARISON);
  await session.diagnostics("a.py");
  await session.write({ [CONFIG]: '{\n"rules": { "python/equality-with-non": "off" } }' });
  await expect.poll(() => session.lines(CONFIG)).toEqual([1]);
  expect((await session.diagnostics(CONFIG))[0].message).toContain(NONE);
  await session.insert("a.py", 0, "\n");
  expect(await session.diagnostics("a.py", NONE)).toMatchObject([{ severity: 2 }]);
  await session.write({ [CONFIG]: level("off") });
  await expect.poll(() => session.lines("a.py", NONE)).toEqual([]);
  await expect.poll(() => session.diagnostics(CONFIG)).toEqual([]);
});

test("an excluded file is skipped, and the status says why", async () => {
  const session = await startSession({ files: { [CONFIG]: '{ "exclude": ["old/**"] }' } });
  await session.open("old/a.py", COMPARISON);
  expect(await session.diagnostics("old/a.py")).toEqual([]);
  await expect.poll(() => session.status("old/a.py")?.skipped).toContain("exclude");
});

test.each([
  ["creates the config", {}],
  ["keeps the config's comments", { [CONFIG]: '{\n  // Ours.\n  "profile": "thorough"\n}\n' }],
])("turning a rule off %s", async (_name, files) => {
  const session = await startSession({ files });
  await session.open("a.py", COMPARISON);
  const { edit } = (await session.fixes("a.py", NONE)).at(-1);
  const uri = session.uri(CONFIG);
  const [creation, { edits } = { edits: edit.changes[uri] }] = edit.documentChanges ?? [];
  expect(creation?.uri).toBe(CONFIG in files ? undefined : uri);
  const old = TextDocument.create("", "jsonc", 0, files[CONFIG] ?? "");
  await session.write({ [CONFIG]: TextDocument.applyEdits(old, edits) });
  await expect.poll(() => session.lines("a.py", NONE)).toEqual([]);
  expect(readFileSync(join(session.folder, CONFIG), "utf8").includes("Ours.")).toBe(
    CONFIG in files,
  );
});

test("a team rule flags and fixes, reloads, and shows its mistakes", async () => {
  const session = await startSession();
  await session.open("a.py", "fetch_directly(address)\n");
  expect(await session.lines("a.py", "team/gateway")).toEqual([]);
  await session.write({ [RULE_FILE]: TEAM_RULE.replace("python", "cobol") });
  await expect.poll(() => session.lines(RULE_FILE)).toEqual([2]);
  await session.write({ [RULE_FILE]: TEAM_RULE });
  await expect.poll(() => session.lines("a.py", "team/gateway")).toEqual([0]);
  await expect.poll(() => session.diagnostics(RULE_FILE)).toEqual([]);
  expect(await session.hoverOn("a.py", "team/gateway")).toContain("The gateway retries and logs.");
  await session.apply((await session.fixes("a.py", "team/gateway"))[0]);
  expect(session.text("a.py")).toBe("gateway.fetch(address)\n");
});

test("notices a new config and a changed rule that no watcher reports", async () => {
  const session = await startSession({ files: { [RULE_FILE]: TEAM_RULE } });
  await session.open("a.py", `${COMPARISON}fetch_slowly(label)\n`);
  expect(await session.lines("a.py", NONE)).toEqual([1]);
  writeFiles(session.folder, { [CONFIG]: level("off") });
  await expect.poll(() => session.lines("a.py", NONE)).toEqual([]);
  writeFiles(session.folder, { [RULE_FILE]: TEAM_RULE.replace("directly", "slowly") });
  await expect.poll(() => session.lines("a.py", "team/gateway")).toEqual([2]);
});

test("a chapter follows the unsaved preamble of its main file", async () => {
  const main = "\\documentclass{book}\n\\begin{document}\n\\input{chapter}\n\\end{document}\n";
  const { rule } = SAMPLES[3];
  const session = await startSession({ files: { "main.tex": main } });
  await session.open("main.tex", main);
  await session.open("chapter.tex", "It is {\\bf not} so.\n");
  expect(await session.lines("chapter.tex", rule)).toEqual([0]);
  await session.insert("main.tex", 1, "\\renewcommand{\\bf}{\\sffamily}\n");
  await expect.poll(() => session.lines("chapter.tex", rule)).toEqual([]);
  await session.close("main.tex");
  await expect.poll(() => session.lines("chapter.tex", rule)).toEqual([0]);
});

function rangeOf(text, code) {
  const document = TextDocument.create("", "", 0, text);
  const start = text.indexOf(code);
  return { start: document.positionAt(start), end: document.positionAt(start + code.length) };
}

test.each([
  [
    "a.py",
    "def f(a, b):\n    send(a, urgent=True)\n    send(b, urgent=True)\n",
    "send(a, urgent=True)",
    [1, 2],
  ],
  ["a.py", "def f(a):\n    if a:\n        stop()\n", "    if a:\n        stop()\n", [1]],
  ["a.cpp", "void f(int a, int b) {\n  send(a);\n  send(b + 1);\n}\n", "send(a)", [1, 2]],
  ["A.kt", "fun f(a: Int, b: Int) {\n    send(a)\n    send(b)\n}\n", "send(a)", [1, 2]],
  ["a.tex", SAMPLES[3].text.replace("so.", "\\todo{so}."), "\\todo{so}", [2]],
])("a selection in %s becomes a working rule", async (name, text, code, lines) => {
  const session = await startSession();
  await session.open(name, text);
  const query = { uri: session.uri(name), range: rangeOf(text, code), title: "Don't: ask first" };
  const draft = await session.request("secondLook/draftRule", query);
  const path = ".second-look/rules/dont-ask-first.md";
  expect(URI.parse(draft.uri).fsPath).toBe(join(session.folder, path));
  await session.write({ [path]: draft.text });
  await expect.poll(() => session.lines(name, "team/dont-ask-first")).toEqual(lines);
  expect((await session.request("secondLook/draftRule", query)).uri).toMatch(/first-2\.md$/);
});

test("half an expression does not become a rule", async () => {
  const session = await startSession();
  await session.open("a.py", COMPARISON);
  const query = { uri: session.uri("a.py"), range: rangeOf(COMPARISON, "(label =="), title: "No" };
  await expect(session.request("secondLook/draftRule", query)).rejects.toThrow(/whole expression/);
});
