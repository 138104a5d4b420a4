import { describe, expect, test } from "vitest";
import { loadLanguage } from "#languages/registry";
import { detect } from "#rules/detector";
import { safeFix } from "#rules/fix";
import { loadKnowledge } from "#rules/knowledge";
import { remove, replace } from "#syntax/edits";
import { LimitError } from "#syntax/limits";
import { LANGUAGE_IDS, type LanguageId } from "#syntax/source";
import { Reviewer } from "../../server/src/engine/reviewer";
import { ruleOf, run, sourceOf, strictReviewer, THOROUGH } from "../support";

test("a rule that throws is logged, and the others go on", async () => {
  const thrower = detect("statement", {
    call() {
      throw new Error("boom");
    },
  });
  const rules = [
    await ruleOf("python", "", thrower, "thrower"),
    await ruleOf("python", "match: f($X)"),
  ];
  const logged: string[] = [];
  const reviewer = new Reviewer(await loadLanguage("python"), (rule) => logged.push(rule.id));
  const { findings } = reviewer.review(sourceOf("python", "f(1)\n"), rules, THOROUGH);
  expect([logged, findings.length]).toEqual([["team/thrower"], 1]);
});

describe("half-typed code gets no advice, and the rest does", () => {
  test.each<[LanguageId, string, string]>([
    ["python", "an open bracket", "def a():\n    x = g(f(1),\n    f(2)\n\ndef b():\n    f(3)\n"],
    ["python", "an open string", "def a():\n    x = f(1) + 'abc\n    f(2)\n\ndef b():\n    f(3)\n"],
    ["python", "a dangling operator", "def a():\n    x = f(1).\n    f(2)\n\ndef b():\n    f(3)\n"],
    [
      "python",
      "a header with no colon",
      "def a():\n    if f(1)\n        f(2)\n\ndef b():\n    f(3)\n",
    ],
    ["cpp", "an open bracket", "void a() {\n  g(f(1),\n  f(2);\n}\nvoid b() {\n  f(3);\n}\n"],
    ["cpp", "an open brace", "void a() {\n  if (f(1)) {\n  f(2);\n}\nvoid b() {\n  f(3);\n}\n"],
    [
      "cpp",
      "a class with no semicolon",
      "class A {\n  void a() { f(2); }\n}\nvoid b() {\n  f(3);\n}\n",
    ],
    [
      "cpp",
      "an open string",
      'void a() {\n  x = f(1) + "abc\n  f(2);\n}\nvoid b() {\n  f(3);\n}\n',
    ],
    ["kotlin", "an open bracket", "fun a() {\n  g(f(1),\n  f(2)\n}\nfun b() {\n  f(3)\n}\n"],
    [
      "kotlin",
      "a dangling operator",
      "class A {\n  fun a() {\n    val x =\n    val y = f(2)\n  }\n\n  fun c() {\n    f(3)\n  }\n}\n",
    ],
    [
      "kotlin",
      "half a type",
      "class A {\n  fun a() = f(2)\n\n  fun b(): List<\n\n  fun c() {\n    f(3)\n  }\n}\n",
    ],
    ["kotlin", "an open brace", "fun a() {\n  if (f(1)) {\n  f(2)\n}\nfun b() {\n  f(3)\n}\n"],
  ])("%s: %s", async (language, _name, code) => {
    expect((await run([await ruleOf(language, "match: f($X)")], code)).flagged).toEqual([
      "f(2)",
      "f(3)",
    ]);
  });

  test.each(["\\textbf{\\f{1}", "$x \\f{1}", "\\begin{equation} \\f{1}"])(
    "latex: %s",
    async (open) => {
      const rule = await ruleOf("latex", "match: \\f{$X}");
      expect((await run([rule], `${open}\n\nMore \\f{2}.\n`)).flagged).toEqual(["\\f{2}"]);
    },
  );

  test("a rule that reads the function is silent in a broken one", async () => {
    const detector = detect("function", { call: (call, report) => report(call, "Here.") });
    const code = "def a():\n    x = \n    f(1)\n\ndef b():\n    f(2)\n";
    expect((await run([await ruleOf("python", "", detector)], code)).flagged).toEqual(["f(2)"]);
  });
});

test("suppression comments cover their line, the line below, or the file", async () => {
  const rule = await ruleOf("python", "match: f($X)");
  const code = [
    "f(1)  # second-look: ignore team/other, team/trial",
    "f(2)",
    "# second-look: ignore team/trial",
    "f(3)",
    "f('second-look: ignore team/trial')",
  ].join("\n");
  expect((await run([rule], code)).flagged).toEqual([
    "f(2)",
    "f('second-look: ignore team/trial')",
  ]);
  expect((await run([rule], `${code}\n# second-look: ignore-file team/trial`)).flagged).toEqual([]);
});

describe("fixing", () => {
  test("a safe fix that would drop a comment is unsafe", async () => {
    const rule = await ruleOf("python", "match: f($X)\nfix: g($X)\nsafe: true");
    const { fixed } = await run([rule], "f(1)\nf(  # why\n  2)\n", false);
    expect(fixed).toBe("g(1)\nf(  # why\n  2)\n");
  });

  test("a fix that breaks the syntax is left out, and the others are applied", async () => {
    const detector = detect("statement", {
      integer: (number, report) =>
        report(number, "Here.", () =>
          safeFix("Fix", number.text === "2" ? remove(number) : replace(number, "n")),
        ),
    });
    const { fixed } = await run([await ruleOf("python", "", detector)], "a = 1\nb = 2\nc = 3\n");
    expect(fixed).toBe("a = n\nb = 2\nc = n\n");
  });

  test("nested findings are fixed in turn", async () => {
    const rule = await ruleOf("python", "match: f($X)\nfix: g($X)");
    expect((await run([rule], "f(f(f(1)))\n")).fixed).toBe("g(g(g(1)))\n");
  });
});

test("a fix takes the line end of its own line, in a file that mixes them", async () => {
  const detector = detect("statement", {
    pass_statement: (node, report) =>
      report(node, "Idle.", () => safeFix("Work", replace(node, "a\nb"))),
  });
  const { fixed } = await run([await ruleOf("python", "", detector)], "pass\r\npass\npass");
  expect(fixed).toBe("a\r\nb\r\na\nb\na\nb");
});

describe.each(LANGUAGE_IDS)("limits in %s", (language) => {
  test.each([
    ["size", "x".repeat(2_000_001)],
    ["nested", "{".repeat(50_000)],
    [
      "nested",
      language === "latex"
        ? `${"{".repeat(50_000)}${"}".repeat(50_000)}`
        : `val x = ${"(".repeat(50_000)}1${")".repeat(50_000)};`,
    ],
  ])("past the %s limit, the error names it and the reviewer recovers", async (name, text) => {
    const reviewer = await strictReviewer(language);
    const parse = () => reviewer.parse(sourceOf(language, text));
    expect(parse).toThrow(LimitError);
    expect(parse).toThrow(name);
    expect(reviewer.parse(sourceOf(language, "")).errors).toEqual([]);
  });

  test("too many nodes in a text of legal size are refused", async () => {
    const reviewer = await strictReviewer(language);
    const text = `${language === "kotlin" ? "val" : ""} x = f(${"1,".repeat(510_000)}1);\n`;
    expect(() => reviewer.parse(sourceOf(language, text))).toThrow("limit of 1,000,000 words");
    expect(reviewer.parse(sourceOf(language, "")).errors).toEqual([]);
  });
});

test("a file with more findings than fit in memory is refused", async () => {
  const { rules } = await loadKnowledge("latex");
  const rule = rules.filter(({ id }) => id === "latex/unescaped-special-character");
  await expect(run(rule, "a_ ".repeat(100_001))).rejects.toThrow("limit of 100,000 findings");
});
