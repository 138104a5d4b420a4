import { expect, test } from "vitest";
import { takingsFrom } from "#python/package-users";
import { neighboursOf, parse } from "../support";

async function takingsAmong(files) {
  const neighbours = neighboursOf(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`/shop/${name}`, text])),
  );
  const tree = await parse("python", "import json\n", { path: "/shop/stock.py", neighbours });
  const { imported, accessed } = takingsFrom(tree);
  return [...imported, ...accessed];
}

test.each([
  ["from .stock import json, count  # both", ["json", "count"]],
  ["from shop.stock import (\n    json,\n    count,\n)", ["json", "count"]],
  ["from .stock import *", ["*"]],
  ["from . import stock\nstock.json.dumps(1)", ["json"]],
  ["from .livestock import json\nlivestock.count()", []],
])("a module beside it with %j takes %j", async (text, expected) => {
  expect(await takingsAmong({ "__init__.py": "", "till.py": text })).toEqual(expected);
});

test("scripts that only share a folder take nothing", async () => {
  expect(await takingsAmong({ "till.py": "from stock import json" })).toEqual([]);
});
