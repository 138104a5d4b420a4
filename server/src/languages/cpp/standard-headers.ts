import { byPosition } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { KEYWORDS } from "./keywords";
import { HEADERS, isFromC } from "./library";
import { directivesOf, includesOf, isConditional, mayBeMacro, type Include } from "./preprocessor";
import { declarationOf, declarationsNamed, isBroughtFromStd } from "./scopes";
import { unqualified } from "./structure";

// Which standard headers a file includes, and which it needs.

const STANDARD_HEADERS: ReadonlySet<string> = new Set([
  ...HEADERS.values(),
  ...words(`
    cerrno cfenv cfloat cinttypes climits clocale codecvt compare concepts coroutine csetjmp csignal
    cstdarg cstdbool ctgmath cwchar cwctype execution iosfwd locale memory_resource new ranges ratio
    scoped_allocator source_location streambuf system_error typeindex typeinfo version`),
]);

const STREAM_HEADERS = "iostream fstream sstream iosfwd";

/** The other headers that bring a header's names along, by the standard or in every library. */
const ALSO_SUPPLIED_BY: Readonly<Record<string, ReadonlySet<string>>> = {
  cctype: words("locale"),
  cmath: words("complex valarray ctgmath"),
  cstdint: words("cinttypes"),
  deque: words("queue stack"),
  exception: words("stdexcept new typeinfo system_error"),
  fstream: words("iosfwd"),
  ios: words(`${STREAM_HEADERS} istream ostream iomanip`),
  istream: words(STREAM_HEADERS),
  iterator: words("ranges"),
  ostream: words(`${STREAM_HEADERS} istream`),
  sstream: words("iosfwd"),
  string: words("bitset sstream"),
  string_view: words("string"),
  type_traits: words("memory utility functional tuple"),
  vector: words("queue"),
};

/** Names that several headers declare, or that come with nearly any of them. */
const UBIQUITOUS = words(`
  size_t ptrdiff_t nullptr_t move forward swap pair make_pair declval begin end size ssize hash less
  allocator initializer_list abs time_t clock_t`);

/** `cstdio` for both `<cstdio>` and `<stdio.h>`; undefined for a header that is not standard. */
export function standardHeaderOf({ header, isSystem }: Include): string | undefined {
  const name = header.replace(/^(\w+)\.h$/, "c$1");
  return isSystem && STANDARD_HEADERS.has(name) ? name : undefined;
}

/** Whether every name that the file does not declare must be the standard library's. */
export const includesOnlyStandardHeaders = perTree(
  (tree): boolean => includesOf(tree).every(standardHeaderOf) && includesOnlyPlatformHeaders(tree),
);

const NAMES = ["identifier", "type_identifier", "namespace_identifier", "primitive_type"];

/** The names that are written without a qualifier, and that the file does not declare. */
export const undeclaredNamesOf = perTree((tree): readonly Node[] =>
  tree.root.findAll(NAMES).filter((name) => {
    if (declarationOf(name) || KEYWORDS.has(name.text)) return false;
    const whole =
      name.field === "name" && name.parent?.kind.startsWith("template_") ? name.parent : name;
    const parent = whole.parent as Node;
    if (parent.is(["attribute", "namespace_definition", "destructor_name"])) return false;
    return (
      !parent.is("qualified_identifier") ||
      (whole.field === "scope" && !parent.parent?.is("qualified_identifier"))
    );
  }),
);

/** The `vector` of every `std::vector<int>::iterator`. */
const namesInStd = perTree((tree): readonly Node[] =>
  tree.ofKind("namespace_identifier").flatMap((scope) => {
    const rest = scope.text === "std" && scope.field === "scope" ? scope.next : undefined;
    return rest
      ? unqualified(rest.is("qualified_identifier") ? (rest.get("scope") ?? rest) : rest)
      : [];
  }),
);

/** For each header that the file needs and does not include, the first name that needs it. */
export const missingHeadersOf = perTree((tree): ReadonlyMap<string, Node> => {
  const included = new Set(includesOf(tree).flatMap((it) => standardHeaderOf(it) ?? []));
  const bare = includesOnlyStandardHeaders(tree)
    ? undeclaredNamesOf(tree).filter(isLibraryName)
    : [];
  const missing = new Map<string, Node>();
  for (const name of [...namesInStd(tree), ...bare].sort(byPosition)) {
    const header = HEADERS.get(name.text);
    if (!header || included.has(header) || missing.has(header) || UBIQUITOUS.has(name.text))
      continue;
    const isSupplied = [...(ALSO_SUPPLIED_BY[header] ?? [])].some((it) => included.has(it));
    const isPosix = name.text === "getline" && included.has("cstdio");
    if (!isSupplied && !isPosix && !isConditional(tree, name)) missing.set(header, name);
  }
  return missing;
});

function isLibraryName(name: Node): boolean {
  const { text, tree } = name;
  if (!HEADERS.has(text) || declarationsNamed(tree, text).length > 0 || mayBeMacro(name))
    return false;
  // A plain word that nothing declares is more likely a variable that is still to be written.
  const isPlainWord = name.is("identifier") && name.field !== "function" && name.field !== "name";
  if (isPlainWord && !/^(?:cin|cout|cerr|endl)$/.test(text)) return false;
  return isFromC(text) || isBroughtFromStd(text, name);
}

/** Whether a header may be what brings in names that belong to one that is not included. */
export function standsInForAnother(tree: Tree, header: string): boolean {
  const included = new Set(includesOf(tree).map(standardHeaderOf));
  const homes = [...namesInStd(tree), ...undeclaredNamesOf(tree)].flatMap(
    ({ text }) => HEADERS.get(text) ?? [],
  );
  const absent = homes.filter((home) => !included.has(home));
  const isSoleSource =
    includesOnlyStandardHeaders(tree) && !homes.some((home) => included.has(home));
  return absent.some((home) => isSoleSource || ALSO_SUPPLIED_BY[home]?.has(header));
}

const OF_THE_SYSTEM =
  /^(?:(?:sys|netinet|arpa)\/\w+|windows|winsock2?|conio|unistd|fcntl|pthread|dirent|termios|netdb)\.h$/i;

/** Whether nothing that the file includes, other than standard headers, can declare names in `std`. */
export function includesOnlyPlatformHeaders(tree: Tree): boolean {
  const includes = includesOf(tree);
  return (
    includes.length > 0 &&
    includes.length ===
      directivesOf(tree).filter(({ name }) => /^(?:include|import)/.test(name)).length &&
    includes.every(
      (it) => standardHeaderOf(it) ?? (it.isSystem && OF_THE_SYSTEM.test(it.header)),
    ) &&
    !/^(?:export )?import\b/m.test(tree.text)
  );
}
