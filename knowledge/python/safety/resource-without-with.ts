import {
  argumentOf,
  calleeOf,
  callsTo,
  callTaking,
  isCallTo,
  methodCallOf,
  methodCallsNamed,
} from "#python/calls";
import { isTestFile } from "#python/files";
import { importFor } from "#python/imports";
import { JUMPS, STATEMENTS } from "#python/kinds";
import { isLibraryModule } from "#python/program-shape";
import { variableOf } from "#python/scopes";
import {
  bodyOf,
  expressionOf,
  functionAround,
  soleStatementOf,
  statementOf,
  withParentheses,
} from "#python/structure";
import { typeOf } from "#python/types";
import { nameAssigned, readsOfValue } from "#python/value-uses";
import { detect, type Report } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace, type Edit } from "#syntax/edits";
import { indentationOf, indentUnitOf, reindented } from "#syntax/indentation";
import { perNode, perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { covers, spanOf } from "#syntax/source";

const FILES =
  words(`open file io.open codecs.open gzip.open bz2.open lzma.open tarfile.open zipfile.ZipFile os.fdopen shelve.open
  urllib.request.urlopen socket.socket socket.create_connection smtplib.SMTP smtplib.SMTP_SSL ftplib.FTP tempfile.NamedTemporaryFile`);
/** Their own `with` is missing, or only ends a transaction. */
const NEED_CLOSING =
  words(`sqlite3.connect psycopg2.connect pymysql.connect MySQLdb.connect mysql.connector.connect pyodbc.connect
  http.client.HTTPConnection http.client.HTTPSConnection httplib.HTTPConnection httplib.HTTPSConnection urllib2.urlopen urllib.urlopen`);
const BORROWERS =
  /^(?:(?:json|c?[pP]ickle|yaml|tomllib|marshal)\.\w*(?:load|dump)\w*|list|set|sorted|sum|tuple|next|print|shutil\.copyfileobj)$/;
const LAZY_READERS = /^(?:csv\.\w+|enumerate|map|zip|filter|itertools\.\w+)$/;
const LOCK_NAME = /lock|mutex|cond|sem/i;

export default detect("function", {
  file({ tree }, report) {
    const methods = methodCallsNamed(tree, "open").filter(
      ({ receiver }) => typeOf(receiver) === "Path",
    );
    for (const call of [
      ...callsTo(tree, ...FILES, ...NEED_CLOSING),
      ...methods.map((it) => it.call),
    ]) {
      if (call.closest("with_item", STATEMENTS) || (isCallTo(call, "open") && mayBeOsOpen(tree)))
        continue;
      // An archive that is laid over a stream holds nothing open of its own.
      if (argumentOf(call, -1, "fileobj")) continue;
      const name = nameAssigned(call);
      if (name) checkVariable(call, name, report);
      else if (useOf(call) === "borrowed" && !isTestsRead(call))
        report(call, `Nothing closes ${quote(call)}. Open it in a \`with\` statement.`);
    }
    for (const { call, receiver, args } of methodCallsNamed(tree, "acquire")) {
      const statement = statementOf(call);
      if (args.length > 0 || expressionOf(statement) !== call || !LOCK_NAME.test(receiver.text))
        continue;
      const end = releaseAfter(statement, `${receiver.text}.release()`);
      if (
        !end ||
        isTestFile(tree) ||
        isReleasedFurtherOn(receiver, statement, end) ||
        isImmediate(end, statement) ||
        (end.is("try_statement") && isLibraryModule(tree)) ||
        tree.textOf({ start: statement.end, end: end.end }).includes(call.text)
      )
        continue;
      report(
        call,
        `Hold ${quote(receiver)} in a \`with\` statement, which releases it on every path.`,
        () => wrap(statement, end, receiver.text),
      );
    }
  },
});

/** A jump that skips this release, with another release to come, keeps the lock on purpose. */
function isReleasedFurtherOn(lock: Node, statement: Node, end: Node): boolean {
  const held = statement.parent?.children.slice(statement.index + 1, end.index) ?? [];
  if (!held.some((it) => it.has(JUMPS))) return false;
  const releases = methodCallsNamed(lock.tree, "release").filter(
    ({ receiver }) =>
      receiver.text === lock.text && functionAround(receiver) === functionAround(lock),
  );
  return releases.length > 1;
}

/** A test that reads a file in one go loses nothing by leaving the closing to Python. */
function isTestsRead(call: Node): boolean {
  return call.field === "object" && !!call.next?.text.startsWith("read") && isTestFile(call.tree);
}

/** `os.open` gives a number, which no `with` can close. */
const mayBeOsOpen = perTree(({ text }) => text.includes("from os import *"));

function checkVariable(call: Node, name: Node, report: Report): void {
  const statement = statementOf(call);
  const variable = variableOf(name);
  if (
    !variable ||
    variable.isRedirected ||
    variable.scope.kind === "class" ||
    !statement.is("expression_statement")
  )
    return;
  const reads = readsOfValue(name);
  const uses = reads.map(useOf);
  if (reads.length === 0 || uses.includes("kept")) return;
  if (reads.some((read) => functionAround(read) !== functionAround(call))) return;
  const closes = uses.filter((use) => use === "closed").length;
  // If a test fails before its `close()`, the open file is the least of it.
  if (closes > 0 && isTestFile(call.tree)) return;
  const isLibrary = isLibraryModule(call.tree);
  // `finally` is correct, and in settled code not worth a warning.
  if (isLibrary && reads.some((read) => useOf(read) === "closed" && read.closest("finally_clause")))
    return;
  const isOpenedAndClosed = closes > 0 && !isLibrary && hasOneOpener(variable.writes[0] as Node);
  if (!isOpenedAndClosed && !reads.every((read) => statement.parent?.contains(read))) return;
  const end = closes === 1 ? releaseAfter(statement, `${name.text}.close()`) : undefined;
  if (closes > 0 ? !end && !isOpenedAndClosed && !isClosedPlainly(reads) : uses.includes("handed"))
    return;
  if (end && isImmediate(end, statement)) return;
  const closer = reads.find((read) => useOf(read) === "closed")?.next?.text ?? "close";
  const harm =
    closes === 0
      ? "is never closed"
      : end?.is("try_statement") || reads.at(-1)?.closest("finally_clause")
        ? "is closed by hand"
        : `stays open if anything fails before its ${quote(`${closer}()`)}`;
  const needsClosing = NEED_CLOSING.has(calleeOf(call) ?? "");
  report(
    call,
    `${quote(name)} ${harm}. Open it in a \`with\` statement${needsClosing ? ", through `contextlib.closing`" : ""}.`,
    () => {
      if (!end || statement.children[0] !== call.parent || call.parent?.get("type"))
        return undefined;
      if (!needsClosing) return wrap(statement, end, `${call.text} as ${name.text}`);
      const closing = importFor(call, "contextlib", "closing");
      return (
        closing &&
        wrap(statement, end, `${closing.name}(${call.text}) as ${name.text}`, closing.edits)
      );
    },
  );
}

const hasOneOpener = perNode(
  (name): boolean =>
    new Set(variableOf(name)?.bindings.map(({ value }) => calleeOf(value))).size === 1,
);

/** Closed once, by the last use, and neither in a handler nor under a condition. */
function isClosedPlainly(reads: readonly Node[]): boolean {
  const closes = reads.filter((read) => useOf(read) === "closed");
  const [close] = closes;
  const clause = close && statementOf(close).parent?.parent;
  if (closes.length !== 1 || !clause) return false;
  return (
    clause.is("try_statement") ||
    (clause.is("finally_clause") &&
      bodyOf(clause).length === 1 &&
      soleStatementOf(clause)?.is("expression_statement") === true)
  );
}

function useOf(resource: Node): "closed" | "borrowed" | "handed" | "kept" {
  const node = withParentheses(resource);
  const parent = node.parent as Node;
  if (node.field === "object") {
    const member = parent.get("attribute")?.text ?? "";
    // Without its parentheses, `file.close` on a line of its own closes nothing.
    if (parent.parent?.is("expression_statement")) return "borrowed";
    if (member === "close" || member === "quit") return "closed";
    if (/^(?:fileno|detach|makefile|__enter__|name)$/.test(member)) return "handed";
    return parent.field === "function" ? "borrowed" : "handed";
  }
  if (
    parent.is("for_in_clause") &&
    parent.parent?.is("generator_expression") &&
    !callTaking(parent.parent)
  )
    return "handed";
  if (parent.is(["for_statement", "for_in_clause", "chevron"])) return "borrowed";
  const call = callTaking(node);
  if (!call || call.closest(["with_item"], STATEMENTS)) return "kept";
  const callee = calleeOf(call) ?? "";
  if (BORROWERS.test(callee) || methodCallOf(call)?.receiver.is("string")) return "borrowed";
  const isLocal = nameAssigned(call) !== undefined || useOf(call) === "borrowed";
  return LAZY_READERS.test(callee) && isLocal ? "borrowed" : "handed";
}

/** Taking something and letting go at once is a probe, in which nothing can fail. */
function isImmediate(end: Node, statement: Node): boolean {
  return end === statement.next && !end.is("try_statement");
}

const MOST_STATEMENTS = 60;

/** The later statement of the block that is this code, or a `try` whose `finally` is only this code. */
function releaseAfter(statement: Node, code: string): Node | undefined {
  const following = statement.parent?.children.slice(
    statement.index + 1,
    statement.index + MOST_STATEMENTS,
  );
  return following?.find(
    (it) =>
      (it.is("try_statement") ? soleStatementOf(it.part("finally_clause")) : it)?.text === code,
  );
}

function wrap(
  statement: Node,
  end: Node,
  item: string,
  imports: readonly Edit[] = [],
): Fix | undefined {
  const isTry = end.is("try_statement");
  if (isTry && (end !== statement.next || end.part("except_clause"))) return undefined;
  const body = isTry
    ? bodyOf(end)
    : (statement.parent?.children.slice(statement.index + 1, end.index) ?? []);
  const [first, last] = [body[0], body.at(-1)];
  if (
    !first ||
    !last ||
    ![statement, first, end].every(({ tree, start }) => tree.lines.startsLine(start)) ||
    end.next?.line === end.endLine
  )
    return undefined;
  const indentation = indentationOf(statement) + indentUnitOf(statement.tree);
  const code = reindented(first, last, indentation);
  const span = spanOf(statement, end);
  const losesComment = statement.tree
    .commentsIn(span)
    .some((it) => !covers(spanOf(first, last), it));
  if (code === undefined || losesComment) return undefined;
  return unsafeFix(
    "Use a `with` statement",
    "it should also be released after an error",
    imports,
    replace(span, `with ${item}:\n${indentation}${code}`),
  );
}
