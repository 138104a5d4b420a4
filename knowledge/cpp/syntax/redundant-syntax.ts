import { hasSpecifier } from "#cpp/declarations";
import { functionInfoOf, functionsOf, type FunctionInfo } from "#cpp/functions";
import { LOCKS, MUTEXES } from "#cpp/library";
import { macroCallAround } from "#cpp/preprocessor";
import { classAround, declarationOf, declaredBy, lookUp } from "#cpp/scopes";
import { isArithmetic, isOneOf, isPointer, isScalar } from "#cpp/spelled-types";
import { hasStandard, mayTargetOlderStandards } from "#cpp/standards";
import {
  bodyOf,
  functionAround,
  headerOf,
  isInTemplate,
  operatorOf,
  unparenthesized,
} from "#cpp/structure";
import { templateParameterNamesOf } from "#cpp/templates";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { remove, removeLines, removeWord, replace, type Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import type { Tree } from "#syntax/tree";

interface Form {
  readonly advice: string;
  /** For each place where the form stands, the edit that takes it out. */
  readonly find: (tree: Tree) => Edit[];
}

const FORMS: readonly Form[] = [
  { advice: "Nothing hides the member, so `this->` is not needed.", find: needlessThis },
  { advice: "This function is inline already.", find: needlessInline },
  { advice: "A function's body needs no `;` after it.", find: straySemicolons },
  { advice: "`return` needs no parentheses.", find: parenthesizedResults },
  { advice: "`const` has no effect on a number that is returned by value.", find: constResults },
  { advice: "Inside the class, its name alone already means this.", find: ownTemplateArguments },
  { advice: "`&` and `*` cancel each other here.", find: cancellingOperators },
  { advice: "A lock deduces the type of its mutex.", find: lockArguments },
  { advice: "The function returns here anyway.", find: finalReturns },
  { advice: "`sizeof(char)` is 1 by definition.", find: factorsOfOne },
];

export default detect("statement", {
  file({ tree }, report) {
    for (const { advice, find } of FORMS) {
      const edits = find(tree).filter((edit) => !tree.isBroken(edit));
      if (edits[0]) {
        const text = tree.textOf(edits[0]);
        const start = edits[0].start + text.length - text.trimStart().length;
        const place = { start, end: start + text.trim().length };
        report(place, advice, () =>
          unsafeFix(
            "Remove it throughout the file",
            "the project's style does not ask for it",
            edits,
          ),
        );
      }
    }
  },
});

function needlessThis(tree: Tree): Edit[] {
  return tree.ofKind("this").flatMap((self) => {
    const field =
      self.parent?.is("field_expression") && operatorOf(self.parent) === "->"
        ? self.next
        : undefined;
    if (!field?.is("field_identifier") || macroCallAround(self)) return [];
    const [member, meant] = [declarationOf(field), lookUp(field.text, self)];
    const isOwn = member ? member.scope.parent === classAround(self) : false;
    const isHidden = meant !== undefined && meant !== member;
    return isHidden || (isInTemplate(self) && !isOwn)
      ? []
      : remove({ start: self.start, end: field.start });
  });
}

function keywordOf({ node }: FunctionInfo, keyword: string): Edit[] {
  return node.parts.filter((it) => it.field === undefined && it.text === keyword).map(removeWord);
}

function needlessInline(tree: Tree): Edit[] {
  return functionsOf(tree)
    .filter(
      ({ node, body }) =>
        body && (node.parent?.is("field_declaration_list") || hasSpecifier(node, "constexpr")),
    )
    .flatMap((info) => keywordOf(info, "inline"));
}

function straySemicolons(tree: Tree): Edit[] {
  return tree.ofKind("function_definition").flatMap((definition) => {
    const { end } = definition;
    // A class with an unknown macro in its head can be misread as a function, and needs its `;`.
    const isFunction = tree.text[end] === ";" && functionInfoOf(definition) !== undefined;
    return isFunction && definition.get("body") && !functionAround(definition)
      ? remove({ start: end, end: end + 1 })
      : [];
  });
}

function parenthesizedResults(tree: Tree): Edit[] {
  return tree.ofKind("return_statement").flatMap((statement) => {
    const value = statement.part("parenthesized_expression");
    const inner = value?.children[0];
    if (
      !value ||
      !inner ||
      value.line !== value.endLine ||
      inner.is(["compound_statement", "assignment_expression", "comma_expression"])
    )
      return [];
    return /decltype\s*\(\s*auto/.test(
      tree.textOf(headerOf(functionAround(statement) ?? statement)),
    )
      ? []
      : replace(value, inner.text);
  });
}

function constResults(tree: Tree): Edit[] {
  return functionsOf(tree)
    .filter(
      (it) =>
        hasSpecifier(it.node, "const") &&
        isArithmetic(it.returnType) &&
        !it.returnType?.reference &&
        !mayBeVirtual(it),
    )
    .flatMap((info) => keywordOf(info, "const"));
}

function ownTemplateArguments(tree: Tree): Edit[] {
  return tree.ofKind("template_type").flatMap((type) => {
    const owner = type.closest("field_declaration_list")?.parent;
    const list = type.get("arguments");
    if (
      !list?.children.length ||
      owner?.get("name")?.text !== type.get("name")?.text ||
      type.parent?.is("qualified_identifier")
    )
      return [];
    return templateParameterNamesOf(owner).join() ===
      list.children.map(({ text }) => text).join() && !type.closest("friend_declaration")
      ? remove(list)
      : [];
  });
}

function cancellingOperators(tree: Tree): Edit[] {
  return tree.ofKind("pointer_expression").flatMap((outer) => {
    const inner = unparenthesized(outer.get("argument"));
    const operand = inner?.is("pointer_expression") ? inner.get("argument") : undefined;
    if (!operand || operatorOf(inner) === operatorOf(outer)) return [];
    const type = typeOf(operand);
    return (operatorOf(outer) === "&" ? isPointer(type) : isScalar(type))
      ? replace(outer, operand.text)
      : [];
  });
}

function factorsOfOne(tree: Tree): Edit[] {
  return tree.ofKind("sizeof_expression").flatMap((size) => {
    const [product, other] = [size.parent as Node, size.previous ?? size.next];
    return other &&
      size.get("type")?.text === "char" &&
      product.is("binary_expression") &&
      operatorOf(product) === "*"
      ? replace(product, other.text)
      : [];
  });
}

function lockArguments(tree: Tree): Edit[] {
  if (!hasStandard(tree, 17) || mayTargetOlderStandards(tree)) return [];
  return tree.ofKind("template_type").flatMap((type) => {
    if (!/^(?:lock_guard|\w+_lock)$/.test(type.get("name")?.text ?? "")) return [];
    const [lock, other] = declaredBy(type.closest("declaration"));
    const isDeducible =
      lock?.kind === "local" &&
      !other &&
      lock.initializer?.is(["argument_list", "initializer_list"]) &&
      lock.initializer.children.length > 0;
    const declared = declaredTypeOf(lock);
    return isDeducible &&
      isOneOf(declared, LOCKS) &&
      declared?.args.every((it) => isOneOf(it, MUTEXES))
      ? remove(type.get("arguments") as Node)
      : [];
  });
}

function finalReturns(tree: Tree): Edit[] {
  return tree.ofKind("function_definition").flatMap((definition) => {
    const last = bodyOf(definition).at(-1);
    return last?.is("return_statement") && last.previous && last.children.length === 0
      ? removeLines(last)
      : [];
  });
}
