import { hasCommentNear } from "#cpp/comments";
import {
  counterpartOf,
  functionDirectlyAround,
  functionInfoOf,
  type FunctionInfo,
} from "#cpp/functions";
import { typeOfTarget, valueGivenAt } from "#cpp/given-values";
import { triesAround } from "#cpp/handlers";
import { CONTAINERS } from "#cpp/library";
import { specialMemberOf } from "#cpp/special-members";
import { isOneOf, type Type } from "#cpp/spelled-types";
import { findOwn } from "#cpp/structure";
import { typeOf } from "#cpp/types";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { remove } from "#syntax/edits";
import type { Node } from "#syntax/node";

export default detect("function", {
  throw_statement(statement, report) {
    const info = functionDirectlyAround(statement);
    if (!info || !mustNotThrow(info) || triesAround(statement).length > 0 || acceptsEnding(info))
      return;
    if (
      /constant_evaluated|consteval|constexpr/.test(
        statement.closest("if_statement")?.text.slice(0, 60) ?? "",
      )
    )
      return;
    const why = info.role === "destructor" ? "a destructor" : "`noexcept`";
    report(
      statement,
      `${quote(info.name)} is ${why}, so this exception ends the program. Handle the problem here.`,
      () => dropNoexcept(info),
    );
  },
  noexcept(specifier, report) {
    const owner = specifier.closest("function_definition");
    const info = owner && functionInfoOf(owner);
    if (!info?.body || info.declarator !== specifier.parent || !mustNotThrow(info)) return;
    if (info.role !== "constructor" && specialMemberOf(info) !== "copy-assignment") return;
    const cause = allocationIn(info);
    if (!cause || acceptsEnding(info)) return;
    report(
      specifier,
      `${quote(cause)} allocates and can throw, which would end the program. Drop the \`noexcept\`.`,
      () => dropNoexcept(info),
    );
  },
});

function mustNotThrow({ declarator, role, classNode }: FunctionInfo): boolean {
  const specifier = declarator.part("noexcept");
  if (specifier) return /^noexcept\s*(?:\(\s*true\s*\))?$/.test(specifier.text);
  // A base or a member whose destructor may throw makes this one `noexcept(false)` too.
  return (
    role === "destructor" &&
    !declarator.part("throw_specifier") &&
    !/noexcept\s*\(\s*false/.test(classNode ? "" : declarator.text) &&
    !/\b[A-Z_]{4,}/.test(declarator.tree.text.slice(declarator.end, declarator.next?.start))
  );
}

function acceptsEnding({ node }: FunctionInfo): boolean {
  return hasCommentNear(node, /terminat|abort|out of memory|bad_alloc/i);
}

function allocationIn({ node }: FunctionInfo): Node | undefined {
  const copiesContainer = (it: Node): boolean => {
    const [target] = it.children;
    const source =
      target &&
      valueGivenAt(target.is("field_expression") ? (target.get("field") as Node) : target);
    const isHeavy = (type: Type | undefined): boolean =>
      isOneOf(type, CONTAINERS) && type?.name !== "std::array";
    return (
      source?.is(["identifier", "field_expression"]) === true &&
      isHeavy(typeOfTarget(target)) &&
      isHeavy(typeOf(source) ?? typeOfTarget(target))
    );
  };
  const causes = [
    ...findOwn(node, "new_expression").filter((it) => !it.get("placement")),
    ...findOwn(node, ["field_initializer", "assignment_expression"]).filter(copiesContainer),
  ];
  return causes.find((it) => triesAround(it).length === 0);
}

function dropNoexcept(info: FunctionInfo): Fix | undefined {
  const isDeclaredElsewhere =
    !info.node.closest("field_declaration_list") &&
    info.className !== undefined &&
    !counterpartOf(info);
  if (info.role === "destructor" || mayBeVirtual(info) || isDeclaredElsewhere) return undefined;
  const edits = [info, counterpartOf(info)].flatMap((it) => {
    const specifier = it?.declarator.part("noexcept");
    const before = specifier && it?.declarator.parts[it.declarator.parts.indexOf(specifier) - 1];
    return specifier && before ? remove({ start: before.end, end: specifier.end }) : [];
  });
  return unsafeFix("Drop `noexcept`", "callers and other declarations allow an exception", edits);
}
