import { callOn, callsNamed, callTaking, type Call } from "#kotlin/calls";
import { wrappedInBlock } from "#kotlin/editing";
import { isTestFile } from "#kotlin/files";
import { isRedefined } from "#kotlin/imports";
import { isDeferredIn } from "#kotlin/lambdas";
import { declaredBy, type Declaration } from "#kotlin/scopes";
import { functionAround, isUsedAsValue } from "#kotlin/structure";
import { hasType, typeOf } from "#kotlin/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import { spanOf } from "#syntax/source";

const CONSTRUCTORS = words(
  "FileInputStream FileOutputStream FileReader FileWriter RandomAccessFile ZipFile JarFile Socket ServerSocket",
);
const FILE_OPENERS = words(
  "bufferedReader bufferedWriter inputStream outputStream reader writer printWriter",
);
const FILES_OPENERS = words(
  "lines list walk newBufferedReader newBufferedWriter newInputStream newOutputStream",
);
const FILE_WRAPPERS = words("Scanner PrintWriter PrintStream");
const WRAPPERS = words(`
  BufferedReader BufferedWriter BufferedInputStream BufferedOutputStream InputStreamReader OutputStreamWriter
  DataInputStream DataOutputStream ObjectInputStream ObjectOutputStream Scanner PrintWriter`);
const OPENERS = [
  ...CONSTRUCTORS,
  ...FILE_OPENERS,
  ...FILES_OPENERS,
  ...FILE_WRAPPERS,
  "getConnection",
  "prepareStatement",
  "createStatement",
];
/** They use the resource, and neither close it nor give away anything that does. */
const PLAIN_USE =
  /^(?:read(?!Lines$|er$)|write(?!r$)|print(?:ln|f)?$|flush$|newLine$|append|next|hasNext|copyTo$|execute|set[A-Z]|seek$|skip$|count$|toList$|forEach$|close$)/;

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const call of callsNamed(tree, ...OPENERS).filter(opensResource)) {
      const resource = outermostWrapper(call.node);
      if (!functionAround(resource)) continue;
      const [chained, variable] = [callOn(resource), declaredBy(resource.parent)];
      if (
        chained
          ? !isPlainUse(resource) || chained.name === "close"
          : !variable || !isLeftOpen(variable)
      )
        continue;
      report(
        resource,
        `${quote(variable?.name ?? resource)} is not closed on every path. Put its work inside \`use { }\`.`,
        () =>
          chained ? useOnce(resource, chained) : variable && useUntilClose(variable, resource),
      );
    }
  },
});

function opensResource({ name, receiver, args, node }: Call): boolean {
  if (!receiver)
    return (
      (CONSTRUCTORS.has(name) || (FILE_WRAPPERS.has(name) && hasType(args[0], "File"))) &&
      !isRedefined(node.tree, name)
    );
  if (name.endsWith("Statement"))
    return hasType(receiver, "Connection") && !isRedefined(node.tree, "Connection");
  if (name === "getConnection") return receiver.text === "DriverManager";
  return FILES_OPENERS.has(name)
    ? receiver.text === "Files"
    : FILE_OPENERS.has(name) &&
        typeOf(receiver)?.name === "File" &&
        !isRedefined(node.tree, "File");
}

function outermostWrapper(resource: Node): Node {
  const [chained, taker] = [callOn(resource), callTaking(resource)];
  if (chained && (chained.name === "buffered" || FILE_OPENERS.has(chained.name)))
    return outermostWrapper(chained.node);
  return taker && WRAPPERS.has(taker.name) ? outermostWrapper(taker.node) : resource;
}

function isPlainUse(mention: Node): boolean {
  const call = callOn(mention);
  return (
    call !== undefined &&
    PLAIN_USE.test(call.name) &&
    !(
      /^(?:append|executeQuery)/.test(call.name) &&
      isUsedAsValue(call.node) &&
      !declaredBy(call.node.parent)
    )
  );
}

function isLeftOpen({ kind, references, scope }: Declaration): boolean {
  return (
    kind === "local" &&
    references.length > 0 &&
    references.every(
      (it) =>
        isPlainUse(it) && !it.closest(["finally_block", "catch_block"]) && !isDeferredIn(it, scope),
    )
  );
}

function useOnce(resource: Node, { node, nameNode, args, name, isSafe }: Call): Fix | undefined {
  if (
    name === "executeQuery" ||
    node.has("lambda_literal") ||
    args.some(({ text }) => /\bit\b/.test(text))
  )
    return undefined;
  return unsafeFix(
    "Close it with `use`",
    "nothing reads from it later",
    replace(
      node,
      `${resource.text}${isSafe ? "?" : ""}.use { it.${node.tree.textOf(spanOf(nameNode, node))} }`,
    ),
  );
}

function useUntilClose({ owner, name, references }: Declaration, resource: Node): Fix | undefined {
  const close = callOn(references.at(-1) as Node);
  if (close?.name !== "close" || close.isSafe || close.node.parent !== owner.parent)
    return undefined;
  const work = owner.parent?.children.slice(owner.index + 1, close.node.index) ?? [];
  const escapes = (it: Node): boolean =>
    it.has(["break_expression", "continue_expression", "assignment"]) ||
    it.part("fun") !== undefined ||
    (it.is("property_declaration") &&
      (declaredBy(it)?.references.at(-1)?.start ?? Infinity) > close.node.start);
  if (work.some(escapes)) return undefined;
  const code = wrappedInBlock(owner, `${resource.text}.use { ${name.text} ->`, work);
  return code === undefined
    ? undefined
    : unsafeFix(
        "Close it with `use`",
        "it should be closed after a failure too",
        replace(spanOf(owner, close.node), code),
      );
}
