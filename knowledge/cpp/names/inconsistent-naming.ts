import { isVariable, type Declaration, type DeclarationKind } from "#cpp/declarations";
import { functionInfoOf, functionsOf } from "#cpp/functions";
import { KEYWORDS } from "#cpp/keywords";
import { isDeclaredConstant, isInExternC } from "#cpp/namespace-scope";
import { declarationsNamed, declarationsOf } from "#cpp/scopes";
import { functionAround } from "#cpp/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perText, perTree } from "#syntax/memo";
import { groupBy } from "#syntax/search";

const FROM_LIBRARY =
  /^(?:(?:push|pop|emplace)_\w+|\w+_type|\w*iterator\w*|const_\w+|is_\w+|c_str|\w+_bound|max_size|to_string|on_\w+)$/;
const GROUPS: Partial<Record<DeclarationKind, string>> = {
  function: "functions",
  class: "types",
  enum: "types",
  alias: "types",
  field: "members",
  local: "variables",
  parameter: "variables",
};

export default detect("statement", {
  file({ tree }, report) {
    const declarations = declarationsOf(tree);
    const styled = declarations.filter((it) => GROUPS[it.kind] && styleOf(it));
    for (const [group, members] of groupBy(styled, ({ kind }) => GROUPS[kind])) {
      if (new Set(members.map(styleOf)).size < 2) continue;
      const chosen = members.filter(isFreelyChosen);
      const distinct = [...groupBy(chosen, ({ name }) => name.text).values()].map(
        ([first]) => first as Declaration,
      );
      const [usual, odd] = [...groupBy(distinct, styleOf).values()].sort(
        (a, b) => b.length - a.length,
      );
      const [model, stray] = [usual?.[0], odd?.[0]];
      if (!model || !stray) continue;
      report(
        stray.name,
        `${quote(stray.name)} is in ${styleOf(stray)}, but other ${group} here, such as ${quote(model.name)}, are in ${styleOf(model)}.`,
      );
    }
    const marked = declarations.find(
      ({ kind, name, references }) =>
        kind === "parameter" &&
        /^_[a-z]|[a-z]_$/.test(name.text) &&
        references.length > 0 &&
        !KEYWORDS.has(name.text.replace(/^_|_$/, "")),
    );
    if (marked)
      report(
        marked.name,
        `The underscore makes the parameter ${quote(marked.name)} look like a data member. Leave it out.`,
      );
  },
});

function styleOf({ name, kind }: Declaration): string | undefined {
  const style = spellingOf(name.text);
  if (style !== "Capitalized") return style;
  return kind === "function" ? undefined : "PascalCase";
}

const spellingOf = perText((name: string): string | undefined => {
  const bare = name.replace(/^(?:[msg]_|_+)|_+$/g, "");
  if (/^[a-z][a-z\d]+(?:_[a-z\d]+)+$/.test(bare)) return "snake_case";
  if (/^[a-z][a-z\d]+[A-Z][a-z][A-Za-z\d]*$/.test(bare)) return "camelCase";
  if (!/^[A-Z][a-z][A-Za-z\d]*$/.test(bare)) return undefined;
  return /.[A-Z]/.test(bare) ? "PascalCase" : "Capitalized";
});

function isFreelyChosen(declaration: Declaration): boolean {
  const { kind, name, owner } = declaration;
  if (FROM_LIBRARY.test(name.text) || isInExternC(owner)) return false;
  if (kind === "alias" && functionAround(owner)) return false;
  if (kind !== "function")
    return kind === "parameter" || !isVariable(declaration) || !isDeclaredConstant(declaration);
  const info = functionInfoOf(owner);
  // Google's style, among others, spells accessors like the members that they expose.
  const isAccessor =
    (/^\{\s*return \w+_\b/.test(info?.body?.text ?? "") && hasPascalFunctions(name.tree)) ||
    /^(?:set_|mutable_)/.test(name.text) ||
    declarationsNamed(name.tree, `${name.text}_`).length > 0;
  return (
    info?.role === "plain" &&
    !info.isOverride &&
    !isAccessor &&
    !name.parent?.is("qualified_identifier")
  );
}

const hasPascalFunctions = perTree((tree) =>
  functionsOf(tree).some(({ name, role }) => role === "plain" && /^[A-Z][a-z]/.test(name.text)),
);
