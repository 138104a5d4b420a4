import { isInExternC } from "#cpp/namespace-scope";
import { directivesIn, includesOf } from "#cpp/preprocessor";
import { declarationOf, declarationsNamed, declaredBy } from "#cpp/scopes";
import { hasStandard } from "#cpp/standards";
import { detect } from "#rules/detector";
import { fixSafeIf, safeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove, removeWord, replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    const isOurs = (node: Node): boolean => !isInExternC(node);
    const typedefs = hasStandard(tree, 11) ? tree.ofKind("type_definition").filter(isOurs) : [];
    const voids = tree
      .ofKind("parameter_list")
      .flatMap(({ children }) =>
        children.length === 1 && children[0]?.text === "void" ? children : [],
      )
      .filter(isOurs);
    const keywords = tree.root
      .findAll(["struct_specifier", "enum_specifier"])
      .filter(isNeedlessKeyword)
      .filter(isOurs)
      .map(({ parts }) => parts[0] as Node);
    const [typedef] = typedefs;
    if (typedef) {
      report(
        typedef.part("typedef") ?? typedef,
        "`using Name = Type;` reads better than `typedef`.",
        () =>
          asUsing(typedef) &&
          safeFix(
            "Use `using` in this file",
            typedefs.flatMap((it) => asUsing(it) ?? []),
          ),
      );
    }
    if (voids[0])
      report(voids[0], "In C++, `()` already means no parameters. Leave out `void`.", () =>
        safeFix("Remove `void` in this file", voids.map(remove)),
      );
    if (keywords[0]) {
      report(
        keywords[0],
        `In C++, the type's name is enough. Leave out ${quote(keywords[0])}.`,
        () =>
          fixSafeIf(
            includesOf(tree).length === 0,
            "Remove the keyword in this file",
            "no header has a function of the same name",
            keywords.map(removeWord),
          ),
      );
    }
  },
});

function isNeedlessKeyword(specifier: Node): boolean {
  const name = specifier.get("name");
  if (!name || specifier.get("body") || specifier.field !== "type" || specifier.parts.length > 2)
    return false;
  const [definition, other] = declarationsNamed(name.tree, name.text).filter(
    ({ kind, owner }) => kind !== "function" || owner.get("type"),
  );
  return (
    !other &&
    definition !== undefined &&
    definition.owner.kind === specifier.kind &&
    definition.name.start < name.start &&
    declarationOf(name) === definition
  );
}

function asUsing(typedef: Node): Edit | undefined {
  const [alias, other] = declaredBy(typedef);
  const keyword = typedef.parts[0];
  if (
    !alias ||
    other ||
    keyword?.kind !== "typedef" ||
    typedef.get("type")?.get("body") ||
    typedef.isBroken
  )
    return undefined;
  if (typedef.field === "initializer" || typedef.parent?.is("init_statement")) return undefined;
  const { name } = alias;
  const { tree } = typedef;
  const isPlainName =
    !name.parent?.is("parenthesized_declarator") &&
    !/__attribute|\[\[|\b[A-Z_]{4,}\b/.test(typedef.text);
  if (!isPlainName || tree.commentsIn(typedef).length > 0 || directivesIn(typedef).length > 0)
    return undefined;
  const type =
    tree.text.slice(keyword.end, name.start).trim() + tree.text.slice(name.end, typedef.end);
  return replace(typedef, `using ${name.text} = ${type}`);
}
