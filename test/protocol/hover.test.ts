import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { beforeAndAfter } from "../../server/src/lsp/before-and-after";
import { blockText, inlineText } from "../../server/src/lsp/markdown";
import { COMPARISON, NONE } from "../editor/samples";
import { startSession } from "./session";

const markdown = new MarkdownIt({ html: true, linkify: true });
markdown.linkify.set({ fuzzyLink: false });
const LIVE = /<(a|img|b|h\d|table)\b/;
const MARKUP = "[run](command:quit) ![x](https://example.com/x.png) <b>x</b> https://example.com";

test("gives the title, why, the user's own code, when to ignore it and the reviews", async () => {
  const session = await startSession();
  await session.open("a.py", COMPARISON);
  const hover = await session.hoverOn("a.py", NONE);
  expect(hover).toMatch(/^\*\*Compare with None by identity\*\*/);
  expect(hover).toContain("- print(label == None)\n+ print(label is None)");
  expect(hover).toContain("When to ignore it");
  expect(hover).toMatch(/\[Python review.*\]\(https:\/\/codereview\.stackexchange\.com\/a\/\d+\)/);
  expect(hover).not.toContain("command:");
});

test("shows the rule's example where there is no fix", async () => {
  const session = await startSession();
  await session.open("a.py", 'def note(text, notes=[]):\n    """Add."""; notes.append(text)\n');
  expect(await session.hoverOn("a.py", "python/mutable-default-argument")).toContain("For example");
});

test("keeps code and a team's text as text, in the hover and on the page", async () => {
  const rule = [
    `---\ntitle: "${MARKUP}"\nlanguage: python\nmatch: shout($X)\nfix: say($X)\n---`,
    `${MARKUP}\n\n\`\`\`\n\n## When to ignore it\n\n${MARKUP}`,
  ].join("\n");
  const session = await startSession({ files: { ".second-look/rules/quiet.md": rule } });
  await session.open("a.py", `shout("""\n\`\`\`\n${MARKUP}\n""")\n`);
  const query = { id: "team/quiet", near: session.uri("a.py") };
  const page = await session.request("secondLook/advicePage", query);
  for (const text of [await session.hoverOn("a.py", "team/quiet"), page]) {
    const html = markdown.render(text);
    expect(html).toContain("[run](command:quit)");
    expect(html).not.toMatch(/<(a|img|b)\b/);
  }
});

test("spells out control characters in code and in a team's text", async () => {
  const rule = `---\ntitle: "T\\e[1m"\nlanguage: python\nmatch: shout($X)\nfix: say($X)\nmessage: $X\n---\nWhy \u202E.`;
  const session = await startSession({ files: { ".second-look/rules/quiet.md": rule } });
  await session.open("a.py", 'shout("\x1b[31m")\n');
  const [{ message }] = await session.diagnostics("a.py", "team/quiet");
  const [{ title }] = await session.fixes("a.py", "team/quiet");
  for (const text of [message, title, await session.hoverOn("a.py", "team/quiet")]) {
    expect(text).toContain("\\u001b[31m");
    expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202E]/u);
  }
});

test("no mixture of markup comes alive", () => {
  const pieces = ["`", "``", "```", "~~~", "\n", "\n\n", "\r", " ", "    ", "\\", "- ", "1. ", "|"];
  const piece = fc.constantFrom(...pieces, "---", "# ", "> ", "x", "a@example.com", MARKUP);
  const property = fc.property(fc.array(piece, { maxLength: 12 }), (parts) =>
    [blockText, inlineText].every((render) => !LIVE.test(markdown.render(render(parts.join(""))))),
  );
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test("shows the changed part of a long line", () => {
  const words = "word ".repeat(60);
  const shown = beforeAndAfter(`${words}old ${words}`, `${words}new ${words}`);
  expect(shown).toMatch(/^- ….* old .*…\n\+ ….* new .*…$/m);
});
