import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { commitAll } from "../editor/folders";
import { COMPARISON, SAMPLES, TEAM_RULE } from "../editor/samples";
import { startSession } from "./session";

const nodeArguments = ["--expose-gc", "--require", resolve("test/protocol/probe.cjs")];

async function probe(session) {
  const path = join(session.folder, "probe.json");
  rmSync(path, { force: true });
  session.process.kill("SIGUSR2");
  await expect.poll(() => existsSync(path)).toBe(true);
  return JSON.parse(readFileSync(path, "utf8"));
}

test("loads a grammar only when its language is opened", async () => {
  const files = { ".second-look.json": "{}", ".second-look/rules/gateway.md": TEAM_RULE };
  const session = await startSession({ nodeArguments, files });
  const [python, cpp, kotlin, latex] = SAMPLES;
  const loaded = [];
  for (const { name, text } of [latex, cpp, kotlin, python]) {
    await session.open(name, text);
    await session.diagnostics(name);
    loaded.push((await probe(session)).wasmModules);
  }
  // The first grammar brings tree-sitter itself.
  expect(loaded).toEqual([0, 2, 3, 4]);
});

test("opens no socket and looks up no name", async () => {
  const files = { ".second-look.json": '{ "$schema": "http://localhost:9/schema.json" }' };
  const session = await startSession({
    nodeArguments,
    files,
    settings: { onlyChangedLines: true },
  });
  commitAll(session.folder);
  for (const { name, text, rule } of SAMPLES) {
    await session.open(name, text);
    await session.hoverOn(name, rule);
    await session.fixes(name, rule);
    await session.request("secondLook/advicePage", { id: rule });
  }
  await session.request("secondLook/review", { onlyChanges: true });
  expect((await probe(session)).network).toEqual([]);
});

test("frees what it held for a file when that is closed", async () => {
  const session = await startSession({ nodeArguments });
  const text = COMPARISON + `table = [${"(1, 2), ".repeat(3000)}]\n`;
  const names = (round) => Array.from({ length: 10 }, (_, index) => `file${round}-${index}.py`);
  async function openAll(round) {
    for (const name of names(round)) {
      await session.open(name, text);
      await session.hoverOn(name, SAMPLES[0].rule);
    }
  }
  async function closeAll(round) {
    for (const name of names(round)) await session.close(name);
    await session.diagnostics(names(round).at(-1));
    return (await probe(session)).bytes;
  }
  await openAll(1);
  const whileOpen = (await probe(session)).bytes;
  const afterFirst = await closeAll(1);
  await openAll(2);
  const afterSecond = await closeAll(2);
  expect(afterSecond - afterFirst).toBeLessThan((whileOpen - afterFirst) / 5);
});

test("keeps the trees of only the latest of many open files, and still serves the others", async () => {
  const session = await startSession({ nodeArguments });
  const text = COMPARISON + `table = [${"(10000000000, 20000000000),\n".repeat(10_000)}]\n`;
  async function bytesAfterOpening(...names) {
    for (const name of names) {
      await session.open(name, text);
      await session.diagnostics(name);
    }
    return (await probe(session)).bytes;
  }
  const withOne = await bytesAfterOpening("a.py");
  const withTwo = await bytesAfterOpening("b.py");
  const withSix = await bytesAfterOpening("c.py", "d.py", "e.py", "f.py");
  expect(withSix - withTwo).toBeLessThan(2 * (withTwo - withOne));

  const { rule } = SAMPLES[0];
  await session.apply((await session.fixes("a.py", rule))[0]);
  expect(await session.diagnostics("a.py", rule)).toEqual([]);
});
