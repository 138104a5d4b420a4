import * as jsonc from "jsonc-parser";
import { insertAt, replace, type Edit } from "#syntax/edits";
import { Lines } from "#syntax/lines";

/**
 * The edits that turn a rule off in the text of a config file, in its overrides too, keeping
 * comments and layout. For a new file, pass an empty text. There are none if the text is broken.
 */
export function turnRuleOff(text: string, id: string): Edit[] {
  const errors: jsonc.ParseError[] = [];
  const root = jsonc.parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0 || (root && root.type !== "object")) return [];
  const lines = new Lines(text);
  const lineEnd = lines.lineEndAt(0);
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const entry = `${JSON.stringify(id)}: "off"`;
  const rulesEntry = ['"rules": {', unit + entry, "}"];
  if (!root) {
    const gap = /[^\r\n]$/.test(text) ? [""] : [];
    const config = [...gap, "{", ...rulesEntry.map((line) => unit + line), "}", ""];
    return [insertAt(text.length, config.join(lineEnd))];
  }

  /** As the first member, where no comma or comment of another member is in the way. */
  function addTo(object: jsonc.Node, member: readonly string[]): Edit {
    const open = object.offset + 1;
    const margin = lines.indentationOf(lines.lineAt(open));
    const first = object.children?.[0];
    if (first && lines.lineAt(first.offset) === lines.lineAt(open)) {
      return insertAt(first.offset, `${member.map((line) => line.trim()).join(" ")}, `);
    }
    const added = member.map((line) => lineEnd + margin + unit + line).join("");
    const rest = /^[ \t]*\/\/[^\r\n]*/.exec(text.slice(open))?.[0] ?? "";
    const closesOnSameLine = lines.lineAt(object.offset + object.length - 1) === lines.lineAt(open);
    const after = first ? "," : closesOnSameLine ? lineEnd + margin : "";
    return insertAt(open + rest.length, added + after);
  }

  const rules = jsonc.findNodeAtLocation(root, ["rules"]);
  if (rules && rules.type !== "object") return [];
  const overrides = jsonc.findNodeAtLocation(root, ["overrides"])?.children ?? [];
  const edits = [root, ...overrides]
    .flatMap((owner) => jsonc.findNodeAtLocation(owner, ["rules", id]) ?? [])
    .map(({ offset, length }) => replace({ start: offset, end: offset + length }, '"off"'));
  if (!rules) return [addTo(root, rulesEntry), ...edits];
  return jsonc.findNodeAtLocation(rules, [id]) ? edits : [addTo(rules, [entry]), ...edits];
}
