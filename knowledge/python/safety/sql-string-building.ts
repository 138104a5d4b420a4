import {
  builtTextsOf,
  isFixedValue,
  isPieceOfSum,
  literalsOf,
  withoutStr,
  type BuiltText,
  type Field,
} from "#python/built-text";
import { argumentsOf, callTaking, isCallTo, methodCallOf } from "#python/calls";
import { isTestFile } from "#python/files";
import { isGenerator } from "#python/functions";
import { importsAnyOf } from "#python/imported-modules";
import { isSettledCode } from "#python/program-shape";
import { soleValueOf } from "#python/scopes";
import { functionAround } from "#python/structure";
import { isNumber } from "#python/types";
import { nameAssigned } from "#python/value-uses";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";

const STATEMENT =
  /^[\s(]*(?:(?:with\s[^]{0,2000}?)?select\s[^]{0,2000}?\bfrom\s|(?:insert|upsert|replace)\s+(?:or \w+ |ignore )?into\s|update\s+\S+\s+set\s|delete\s+from\s)/i;
/** Prose can start like SQL, but does not go on like it. */
const SQL_MARKS =
  /\b(?:SELECT|INSERT|UPDATE|DELETE)\b|\*|=|\b(?:values|VALUES)\s*\(|\bwhere\b.*\b(?:like|in)\b/;
const ALREADY_SAFE =
  /quote|escape|\.replace\(["']{3}|placeholder|marks\b|ident|["'](?:\?|%s),? ?["']/i;
/** Helpers that take the name of a table cannot bind it, and their callers are the program. */
const NAMES_SCHEMA = /table|column|cols|field|schema|clause|sql|query/i;
const BEFORE_VALUE = /(?:[=<>'"%]|\b(?:like|limit|offset|between|in\s*\(|values\s*\([^)]*))\s*$/i;
const BEFORE_QUOTED_NAME = /(?:\b(?:from|into|join|update)\s+|\.)"$/i;
const FROM_OUTSIDE = /\b(?:request|input|argv)\b/;

export default detect("statement", {
  file({ tree }, report) {
    for (const text of builtTextsOf(tree)) {
      if (!STATEMENT.test(text.outline) || !(SQL_MARKS.test(text.outline) || isExecuted(text.node)))
        continue;
      if (isPieceOfSum(text)) continue;
      if (isCallTo(callTaking(text.node), "print") || isTestFile(tree)) continue;
      // A script that is handed out as text, such as a dump, has no parameters to bind.
      if (isScriptOutput(text.node)) continue;
      const literals = literalsOf(text);
      const field = text.fields.find(
        (it, index) =>
          isUntrusted(it) && (isPlaceOfValue(literals[index] ?? "") || mayBeOutsideText(it.value)),
      );
      if (field)
        report(
          text.node,
          `${quote(field.value)} becomes part of the SQL itself. Pass it as a parameter or, if it names a table or column, check it against a list.`,
          () => bindValues(text),
        );
    }
  },
});

function isPlaceOfValue(before: string): boolean {
  return BEFORE_VALUE.test(before) && !BEFORE_QUOTED_NAME.test(before);
}

/** Names and clauses cannot be bound, and settled code assembles them from its own parts. */
function mayBeOutsideText(piece: Node): boolean {
  if (NAMES_SCHEMA.test(piece.text)) return false;
  return !isSettledCode(piece.tree) || FROM_OUTSIDE.test((soleValueOf(piece) ?? piece).text);
}

function isExecuted(query: Node): boolean {
  return methodCallOf(callTaking(query))?.name.startsWith("execute") ?? false;
}

function isScriptOutput(query: Node): boolean {
  const definition = functionAround(query);
  return (
    definition !== undefined &&
    isGenerator(definition) &&
    !isExecuted(query) &&
    !nameAssigned(query)
  );
}

function isUntrusted({ value, spec }: Field): boolean {
  const inner = withoutStr(value);
  return (
    !/[dif]$/.test(spec) &&
    !isFixedValue(inner) &&
    !isNumber(inner) &&
    !ALREADY_SAFE.test(inner.text + (soleValueOf(inner)?.text ?? ""))
  );
}

/** Each driver has its own placeholder, so the file must show which one it uses. */
function bindValues({ node, outline, fields }: BuiltText): Fix | undefined {
  const call = callTaking(node);
  if (methodCallOf(call)?.name !== "execute" || argumentsOf(call).length !== 1) return undefined;
  const mark = importsAnyOf(node.tree, "sqlite3")
    ? "?"
    : importsAnyOf(node.tree, "psycopg", "psycopg2", "pymysql", "MySQLdb", "mysql")
      ? "%s"
      : undefined;
  const query = outline.replace(/([=<>]\s*)(?:'\uFFFC'|\uFFFC(?=[\s;)]|$))/g, `$1${mark}`);
  if (
    !mark ||
    /["'\\\n{}\uFFFC]/.test(query) ||
    /[%?]/.test(outline) ||
    fields.some(({ value, spec }) => spec || value === node)
  )
    return undefined;
  const values = fields.map(({ value }) => withoutStr(value).text);
  return unsafeFix(
    "Pass the values as parameters",
    "each is a value and not a piece of SQL",
    replace(node, `"${query}", (${values.join(", ")}${values.length === 1 ? "," : ""})`),
  );
}
