import { accessOf, classesOf, type ClassInfo } from "#cpp/classes";
import { hasCommentNear } from "#cpp/comments";
import { isHeader } from "#cpp/files";
import { operatorDefinedBy, type FunctionInfo } from "#cpp/functions";
import { declarationsOf } from "#cpp/scopes";
import { specialMemberOf } from "#cpp/special-members";
import {
  isArithmetic,
  isInteger,
  isOneOf,
  isPlain,
  spelledType,
  type Type,
} from "#cpp/spelled-types";
import { typeOf } from "#cpp/types";
import { wordsOf } from "#languages/naming";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";
import { words } from "#syntax/search";

const STAND_INS = words(
  "big bigint int integer number num fraction rational complex decimal fixed variant value json any proxy reference ref arg flags uint128 int128",
);
const FEWEST_IN_A_FAMILY = 3;

export default detect("statement", {
  file({ tree }, report) {
    for (const info of classesOf(tree)) {
      for (const method of info.methods) {
        if (!convertsByAccident(method, info) || isDeliberate(method, info)) continue;
        const { name, role, node, declarator } = method;
        const isConstructor = role === "constructor";
        const place = isConstructor ? name : { start: name.start, end: declarator.start };
        const message = isConstructor
          ? `Any ${quote(method.parameters[0]?.type?.name ?? "")} silently converts to ${quote(name)}. Make this constructor \`explicit\`.`
          : `Any ${quote(info.name)} silently turns into a number in comparisons and arithmetic. Make this conversion \`explicit\`.`;
        report(place, message, () =>
          mayBeReliedOn(method, info)
            ? undefined
            : unsafeFix(
                "Add `explicit`",
                "no code relies on the implicit conversion",
                insertBefore(node.get("declarator") ?? name, "explicit "),
              ),
        );
      }
    }
  },
});

function convertsByAccident(method: FunctionInfo, info: ClassInfo): boolean {
  const { role, parameters, name } = method;
  if (role === "constructor") {
    const type = parameters[0]?.type;
    const takesNumber = isInteger(type) || isOneOf(type, "bool");
    return (
      takesNumber &&
      parameters.slice(1).every((it) => it.default) &&
      !definesOperator(info, /^[-+*/]=?$/) &&
      !info.methods.some(convertsFromOwnType) &&
      !wrapsAnyValue(info) &&
      !isAssignableFrom(info, type)
    );
  }
  const target = role === "conversion" ? spelledType(name, name) : undefined;
  if (!target || /[*&]/.test(name.text.split("(")[0] ?? "")) return false;
  if (isAssignableFrom(info, target)) return false;
  return (
    target.name === "bool" ||
    (isArithmetic(target) && definesOperator(info, /^<$/) && !definesOperator(info, /^<=>$/))
  );
}

/** A class that can be assigned such a value stands in for one. */
function isAssignableFrom({ methods }: ClassInfo, type: Type | undefined): boolean {
  return methods.some(
    (it) => operatorDefinedBy(it) === "=" && it.parameters[0]?.type?.name === type?.name,
  );
}

function definesOperator({ node }: ClassInfo, operator: RegExp): boolean {
  return node
    .findAll("operator_name")
    .some(({ text }) => operator.test(text.replace(/^operator\s*/, "")));
}

function isDeliberate({ node, name, ending }: FunctionInfo, info: ClassInfo): boolean {
  if (
    node.part("explicit_function_specifier") ||
    ending === "delete" ||
    accessOf(node) !== "public"
  )
    return true;
  const { lines } = node.tree;
  return (
    /EXPLICIT|IMPLICIT/.test(lines.textOf(name.line)) ||
    wordsOf(info.name).some((word) => STAND_INS.has(word)) ||
    hasCommentNear(node, /implicit|explicit|NOLINT/i)
  );
}

/** Whether there are, or are likely to be, uses that `explicit` would stop from compiling. */
function mayBeReliedOn({ role, name }: FunctionInfo, info: ClassInfo): boolean {
  // Other files return and store such an object as a `bool` without a thought.
  if (role === "conversion") return name.get("type")?.text !== "bool" || isHeader(name.tree);
  return declarationsOf(name.tree).some(
    ({ owner, declarator, initializer }) =>
      initializer &&
      spelledType(owner, declarator)?.definition === info.node &&
      isArithmetic(typeOf(initializer)),
  );
}

/** A class that also converts from an enum or class of its project is meant to accept either. */
function convertsFromOwnType(method: FunctionInfo): boolean {
  const { role, parameters, node } = method;
  if (
    role !== "constructor" ||
    parameters.length !== 1 ||
    specialMemberOf(method) ||
    node.part("explicit_function_specifier")
  )
    return false;
  const type = parameters[0]?.type;
  return isPlain(type) && !isArithmetic(type) && !/^std::|string/i.test(type?.name ?? "");
}

/** So many implicit constructors, not all from numbers, are there to let any value stand for the class. */
function wrapsAnyValue({ methods }: ClassInfo): boolean {
  const sources = methods.filter(isConverting).map(({ parameters }) => parameters[0]?.type);
  return sources.length >= FEWEST_IN_A_FAMILY && !sources.every(isArithmetic);
}

function isConverting(method: FunctionInfo): boolean {
  const { role, parameters, node, ending } = method;
  return (
    role === "constructor" &&
    parameters.length > 0 &&
    parameters.slice(1).every((it) => it.default) &&
    parameters[0]?.type?.name !== "std::initializer_list" &&
    ending !== "delete" &&
    !specialMemberOf(method) &&
    !node.part("explicit_function_specifier")
  );
}
