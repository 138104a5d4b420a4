import { perTree } from "#syntax/memo";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";
import { extensionOf } from "../descriptions";
import { directivesOf, includesOf } from "./preprocessor";

const HEADER_EXTENSIONS = words(".h .hpp .hh .hxx .h++ .ipp .tpp .inl");
const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const ONLY_IN_CPP = words(`
  class_specifier namespace_definition template_declaration qualified_identifier using_declaration
  alias_declaration reference_declarator abstract_reference_declarator access_specifier
  lambda_expression new_expression template_type base_class_clause optional_parameter_declaration
  field_initializer_list for_range_loop template_function destructor_name operator_name`);

export function isHeader(tree: Tree): boolean {
  return HEADER_EXTENSIONS.has(extensionOf(tree.source.path));
}

/** A `.h` file that shows no sign of C++, or that is written to be read by C as well. */
export const isPlainC = perTree((tree): boolean => {
  if (extensionOf(tree.source.path) !== ".h") return false;
  const isSharedWithC = directivesOf(tree).some(({ argument }) =>
    /^(?:defined\W*)?__cplusplus\)?$/.test(argument),
  );
  if (isSharedWithC && tree.ofKind("linkage_specification").length > 0) return true;
  const hasCppHeader = includesOf(tree).some(
    ({ header, isSystem }) => (isSystem && !header.includes(".")) || header.endsWith(".hpp"),
  );
  const hasMethod = tree
    .ofKind("function_definition")
    .some(({ parent }) => parent?.is("field_declaration_list"));
  return !hasCppHeader && !hasMethod && !tree.root.has(ONLY_IN_CPP);
});

/** A file such as `clock-inl.h` or `clock.ipp`, which defines what another header declares. */
export function implementsHeader({ source }: Tree): boolean {
  return /[-_.](?:inl|impl)\.h\w*$|\.(?:inl|ipp|tpp)$/.test(source.path ?? "");
}

/** Tests and benchmarks do odd things on purpose, so many rules leave them alone. */
export const isTestFile = perTree(
  (tree): boolean =>
    /(?:^|[/_-])(?:unit)?tests?(?:[_-][^/]*)?\.\w+$/i.test(tree.source.path ?? "") ||
    /[_-](?:bench(?:marks?)?|perftest)\.\w+$/i.test(tree.source.path ?? "") ||
    includesOf(tree).some(({ header }) =>
      /gtest|gmock|catch2?[./]|doctest|boost\/test|QTest|QtTest|benchmark\/benchmark/.test(header),
    ),
);

export const usesQt = perTree(
  (tree): boolean =>
    includesOf(tree).some(({ header }) => /^Q[A-Zt]/.test(header)) ||
    tree.text.includes("Q_OBJECT"),
);

/** Whether the file includes a header that we cannot see into, and that may declare anything. */
export const hasUnknownIncludes = perTree((tree): boolean =>
  includesOf(tree).some(({ header, isSystem }) => !isSystem || /^Q|\/|\.hpp$/.test(header)),
);

/** Every word of the `clock.h` beside `clock.cpp`; undefined if there is no such header to read. */
export const wordsOfOwnHeader = perTree((tree): ReadonlySet<string> | undefined => {
  const { path, neighbours } = tree.source;
  if (!path || !neighbours || isHeader(tree)) return undefined;
  const stem = path.slice(0, path.length - extensionOf(path).length);
  for (const extension of [".h", ".hpp", ".hh", ".hxx"]) {
    const text = neighbours.read(stem + extension);
    if (text !== undefined) return new Set(text.replace(COMMENT, " ").match(/\w+/g));
  }
  return undefined;
});

/** A header proper, unlike the `.inl` and `.ipp` fragments that one other file includes. */
export function isStandaloneHeader(tree: Tree): boolean {
  if (isHeader(tree)) return extensionOf(tree.source.path).startsWith(".h");
  return directivesOf(tree).some(({ name, argument }) => name === "pragma" && argument === "once");
}
