import { toSnakeCase } from "#languages/naming";
import { builtTextsOf, HOLE, isPieceOfSum, type BuiltText } from "#python/built-text";
import { calleeOf, callTaking } from "#python/calls";
import { isTestFile } from "#python/files";
import { importFor } from "#python/imports";
import { isSettledCode } from "#python/program-shape";
import { statementOf } from "#python/structure";
import { isNumber } from "#python/types";
import { nameAssigned, targetAssigned, usesOfValue } from "#python/value-uses";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";

const JOINT = /\uFFFC[/\\][\w.*\uFFFC]|[\w.][/\\]\uFFFC/;
const NOT_A_LOCAL_PATH = /:\/\/|[\s?=<]|^\/(?:proc|sys|dev)\//;
const TAKES_PATH =
  /^(?:open|io\.open|codecs\.open|os\.(?:path\.(?:exists|is\w+|get\w+)|listdir|scandir|walk|stat|remove|unlink|rename|replace|mkdir|makedirs|rmdir|chdir|chmod)|shutil\.\w+|glob\.i?glob|pathlib\.Path|logging\.FileHandler|pandas\.read_\w+|numpy\.(?:load|save)\w*|cv2\.im(?:read|write)|PIL\.Image\.open)$/;
const NAMED_AS_FILE = /(?:^|_)(?:file|file_?name|file_?path|dir|directory|folder)$/;
const LOCAL_FILE = /^\uFFFC.*\.(?:txt|csv|log|dat|pkl|pickle|xlsx?|db)$/;
const REMOTE = /url|uri|ftp|remote|s3|bucket|key|zip|arc|route|host/i;

export default detect("function", {
  file({ tree }, report) {
    for (const text of builtTextsOf(tree)) {
      const { node, outline, fields } = text;
      const separator = fields.findIndex(({ value }) => /^os(?:\.path)?\.sep$/.test(value.text));
      const usesSeparator =
        separator > 0 && (separator < fields.length - 1 || !outline.endsWith(HOLE));
      if (
        !(JOINT.test(outline) || usesSeparator) ||
        NOT_A_LOCAL_PATH.test(outline) ||
        REMOTE.test(node.text)
      )
        continue;
      if (isPieceOfSum(text)) continue;
      if (!isUsedAsPath(text) || isTestFile(tree)) continue;
      // Fixed folders with `/` between them work everywhere, and read better as one text.
      if (/^[\w.-]+\//.test(outline) && isSettledCode(tree)) continue;
      report(node, `Join the parts of ${quote(node)} with \`os.path.join\` or \`pathlib\`.`, () =>
        joinParts(text),
      );
    }
  },
});

function isUsedAsPath({ node, outline, fields }: BuiltText): boolean {
  const name = nameAssigned(node);
  const uses = usesOfValue(node);
  if (uses.some((use) => TAKES_PATH.test(calleeOf(callTaking(use)) ?? ""))) return true;
  const target = targetAssigned(node)?.text ?? "";
  if (!target || [name ?? node, ...uses].some((it) => REMOTE.test(statementOf(it).text)))
    return false;
  // A name that only goes into other text is markup or a message, where `/` is right everywhere.
  if (uses.length > 0 && uses.every((use) => use.parent?.is("interpolation"))) return false;
  const startsAtFolder =
    /^\uFFFC.*\.\w+$/.test(outline) && NAMED_AS_FILE.test(toSnakeCase(fields[0]?.value.text ?? ""));
  return startsAtFolder || LOCAL_FILE.test(outline) || NAMED_AS_FILE.test(toSnakeCase(target));
}

function joinParts({ node, outline, fields }: BuiltText): Fix | undefined {
  const values = fields.map(({ value, spec }) =>
    spec || value === node || isNumber(value) || value.text.endsWith(".sep")
      ? undefined
      : value.text,
  );
  const parts = outline
    .split("/")
    .map((part) =>
      part === HOLE ? values.shift() : /^[\w.*-]+$/.test(part) ? `"${part}"` : undefined,
    );
  const join = parts.includes(undefined) ? undefined : importFor(node, "os.path", "join");
  return (
    join &&
    unsafeFix(
      "Use `os.path.join`",
      "each part is a string or path, and only the first is absolute",
      join.edits,
      replace(node, `${join.name}(${parts.join(", ")})`),
    )
  );
}
