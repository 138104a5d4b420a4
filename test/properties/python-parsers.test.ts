// Python has two parsers, which must build the same tree.
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDirectly } from "#python/direct/parser";
import { grammar } from "#python/grammar";
import { nodesIn } from "#syntax/similarity";
import type { Tree } from "#syntax/tree";
import { loadGrammar } from "#syntax/tree-sitter";
import { sourceOf } from "../support";
import { examplesOf, mutated, runs, TIME_OUT } from "./mutations";

const RARE_SYNTAX = [
  "from __future__ import annotations\nfrom ... import a as b\nfrom ..c.d import (e, f,)\nfrom g import *\n",
  "def f(a, /, b=1, *c: int, d: list[int] | None = None, **e) -> dict[str, a.b[c]]: yield\n",
  "type Pair[T: int] = tuple[T, T]\nclass Box[T, *U, **P](Base, key=1): pass\n",
  "@a.b(1)\nasync def f():\n\tasync with a as (b, c), d:\n\t\treturn [x async for x in await y ** 2 if x]\n",
  "with (a as b, c):\n    pass\nwith (a / b).open() as c: del c[1:, ::2], c.d;\n",
  "a, (b, *c), [d] = e = -1 ** -2, ~f | g & h << 1, not i is not j not in k, *l.m()\n",
  "x: int = lambda a, *b: (c := 1) if d else {**e, f: {*g}}\nx //= yield from z\n",
  "print(*a.b(), [*c(d)], [*e[1] + f], (*g, h), 0xfF, 1_0.e-3j, .5, ...)\n",
  "s = r'\\\\' rb'''\\\\''' f'{a!r:>{w}.2} {{ {b=} {c[\"d\"]}' '\\N{DASH}\\\n'\n",
  "match a, b:\n    case [1, *_] | {'k': -1.5, **r} if c: pass\n    case P.Q(x, y=(None,) as z): match(x)\n",
  "try: # why\n    a = (1 + \\\n         2)\n  # aside\nexcept (A, B) as é: raise C from é\nelse: global g, h\nfinally: assert a, b",
  "while a:\r\n    continue  # on\r\nelse:\r\n    for b, in c, d: break\r\n",
];
const MISTAKES = [
  "a = (1,\n",
  "if a:\nb\n",
  "if a:\n    b\n  c\n",
  "f(a) = 1\n",
  "a = 'b\n",
  "a = {1: 2, 3}\n",
  "print 'old'\n",
  "%time f()\n",
];

const createParser = await loadGrammar(grammar);
const examples = examplesOf("python");

function describeTree({ root, comments }: Tree) {
  return [...nodesIn(root), ...comments].map(
    ({ kind, named, field, start, end, lastOrder }) =>
      `${field}: ${kind} ${named} ${start}-${end} ${lastOrder}`,
  );
}

/** Whether the direct parser took the text on. */
function compare(text: string) {
  const source = sourceOf("python", text);
  const direct = parseDirectly(source);
  if (!direct) return false;
  const parser = createParser();
  const general = parser.parse(source);
  parser.dispose();
  expect(general.errors, text).toEqual([]);
  expect(describeTree(direct), text).toEqual(describeTree(general));
  return true;
}

test.each(RARE_SYNTAX)("both read %j alike", (text) => {
  expect(compare(text)).toBe(true);
});

test.each(MISTAKES)("%j is left to the grammar", (text) => {
  expect(parseDirectly(sourceOf("python", text))).toBeUndefined();
});

test("both read the rules' examples alike, and few need the grammar", () => {
  expect(examples.filter(compare).length).toBeGreaterThan(0.95 * examples.length);
});

test("both read mutated code alike", { timeout: TIME_OUT }, () => {
  const texts = fc.oneof(mutated(examples, 1), mutated(RARE_SYNTAX, 1));
  fc.assert(
    fc.property(texts, (text) => void compare(text)),
    runs(5000),
  );
});

test.each([
  ["[*f(x).y]", "list_splat", ["*f(x).y"]],
  ["r'\\\\'", "string_content", ["\\\\"]],
])("the grammar's misreading of %s is mended", (text, kind, expected) => {
  const tree = createParser().parse(sourceOf("python", text));
  expect(tree.ofKind(kind).map((node) => node.text)).toEqual(expected);
});
