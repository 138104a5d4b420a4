import { expect, test } from "vitest";
import { COMPARISON, NONE, SAMPLES } from "../editor/samples";
import { startSession } from "./session";

test.each(SAMPLES)("flags, explains and fixes $name", async ({ name, text, rule, fixed }) => {
  const session = await startSession();
  await session.open(name, text);
  expect(await session.diagnostics(name, rule)).toMatchObject([
    { source: "Second Look", severity: 3 },
  ]);
  expect(await session.hoverOn(name, rule)).toMatch(/\]\(https:[^]*```diff\n- .*\n\+ .*\n```/);
  await session.apply((await session.fixes(name, rule))[0]);
  expect(session.text(name)).toMatch(fixed);
  expect(await session.diagnostics(name, rule)).toEqual([]);
});

test("counts columns in UTF-16 and keeps CRLF", async () => {
  const session = await startSession();
  await session.open("a.py", 'label = ""\r\nprint("😀é", label == None)\r\n');
  expect((await session.diagnostics("a.py", NONE))[0].range).toEqual({
    start: { line: 1, character: 13 },
    end: { line: 1, character: 26 },
  });
  await session.apply((await session.fixes("a.py", NONE))[0]);
  expect(session.text("a.py")).toBe('label = ""\r\nprint("😀é", label is None)\r\n');
});

test("follows edits, advises around broken code, and clears on close", async () => {
  const session = await startSession();
  await session.open("a.py", COMPARISON);
  await session.insert(
    "a.py",
    0,
    "def unfinished(a):\n    return max(a,\n\ndef done():\n    pass\n",
  );
  expect(await session.lines("a.py", NONE)).toEqual([6]);
  await session.close("a.py");
  expect(await session.diagnostics("a.py")).toEqual([]);
});

test.each(SAMPLES)("hovers and fixes stay right through edits of $name", async (sample) => {
  const { name, text, rule, fixed } = sample;
  const session = await startSession();
  await session.open(name, text);
  const before = await session.hoverOn(name, rule);
  for (let edit = 0; edit < 3; edit++) {
    await session.insert(name, 0, "\n");
    expect(await session.hoverOn(name, rule)).toBe(before);
  }
  await session.apply((await session.fixes(name, rule))[0]);
  expect(session.text(name)).toMatch(fixed);
});

test("drops the reviews of superseded versions", async () => {
  const session = await startSession();
  await session.open("a.py", COMPARISON);
  await session.diagnostics("a.py");
  // While the server is stopped, the edits pile up as they do behind a slow review.
  session.process.kill("SIGSTOP");
  for (let edit = 0; edit < 50; edit++) await session.insert("a.py", 0, "\n");
  session.process.kill("SIGCONT");
  expect(await session.lines("a.py", NONE)).toEqual([51]);
  expect(session.published.map(({ version }) => version)).toEqual([1, 51]);
});

test("says it three times, then hints", async () => {
  const session = await startSession();
  await session.open("a.py", COMPARISON + "print(label == None)\n".repeat(4));
  const diagnostics = await session.diagnostics("a.py", NONE);
  expect(diagnostics.map(({ severity }) => severity)).toEqual([3, 3, 3, 4, 4]);
});

test("applies settings as they change, and names a wrong one", async () => {
  const session = await startSession({ settings: { rules: { [NONE]: "warning" } } });
  await session.open("a.py", COMPARISON);
  expect(await session.diagnostics("a.py", NONE)).toMatchObject([{ severity: 2 }]);
  await session.configure({ rules: { [NONE]: "off" } });
  await expect.poll(() => session.lines("a.py", NONE)).toEqual([]);
  await session.configure({ rules: { [NONE]: "loud" }, cpp: 7 });
  await expect.poll(() => session.diagnostics("a.py", NONE)).toMatchObject([{ severity: 3 }]);
  expect(JSON.stringify(session.log)).toContain("secondLook.rules");
  await session.configure({ enable: false });
  await expect.poll(() => session.status("a.py").skipped).toContain("secondLook.enable");
  expect(await session.diagnostics("a.py")).toEqual([]);
});

test("serves a client that has no capabilities and pushes its settings", async () => {
  const session = await startSession({ capabilities: {} });
  await session.open("a.py", COMPARISON);
  expect(await session.lines("a.py", NONE)).toEqual([1]);
  const settings = { secondLook: { rules: { [NONE]: "off" } } };
  await session.notify("workspace/didChangeConfiguration", { settings });
  await expect.poll(() => session.lines("a.py", NONE)).toEqual([]);
});

test.each([
  "untitled:Untitled-1",
  "file:///c%3A/Users/Zo%C3%AB/my%20code/A.PY",
  "file:///C:/Users/plain/a.py",
  "vscode-vfs://github/team/project/a.py",
])("answers under the very URI that it was given: %s", async (uri) => {
  const session = await startSession();
  await session.open(uri, COMPARISON, "python");
  await session.apply((await session.fixes(uri, NONE))[0]);
  expect(session.text(uri)).toContain("is None");
});

test("leaves the old side of a diff alone", async () => {
  const session = await startSession();
  await session.open("git:/project/a.py", COMPARISON);
  await session.open("a.py", COMPARISON);
  await session.diagnostics("a.py");
  expect(session.published.map(({ uri }) => uri)).toEqual([session.uri("a.py")]);
});

test.each([
  ["size limit", "x = 1\n".repeat(400_000)],
  ["nested deeper", `x = ${"[".repeat(50_000)}${"]".repeat(50_000)}\n`],
])("names the limit (%s), and recovers", async (reason, text) => {
  const session = await startSession({ nodeArguments: ["--max-old-space-size=512"] });
  await session.open("a.py", text);
  await expect.poll(() => session.status("a.py")?.skipped).toContain(reason);
  expect(session.status("a.py").trouble).toContain(reason);
  expect(await session.hover("a.py", { line: 0, character: 0 })).toBeUndefined();
  await session.change("a.py", { text: COMPARISON });
  expect(await session.lines("a.py", NONE)).toEqual([1]);
});

test("says why a binary file is not reviewed", async () => {
  const session = await startSession();
  await session.open("a.py", `\0ELF\0\n${COMPARISON}`);
  await expect.poll(() => session.status("a.py")?.skipped).toBe("it is a binary file");
});
