// What it costs to copy a value of a type.
import { words } from "#syntax/search";
import { classInfoOf } from "./classes";
import { classOfType } from "./hierarchies";
import { CLASSES } from "./kinds";
import { CONTAINERS } from "./library";
import { specialMemberIn } from "./special-members";
import { isArray, isOneOf, isPlain, type Type } from "./spelled-types";
import { numberOf } from "./structure";
import { declaredTypeOf } from "./types";

const LONGEST_CHEAP_ARRAY = 8;

const LONGEST_CHEAP_BUILT_IN_ARRAY = 64;

const HEAVY_TYPES = words(
  "std::function std::regex std::filesystem::path QString QStringList QByteArray QVector QList QMap QHash",
);

/** Whether copying it allocates. False where the file does not show. */
export function isExpensiveToCopy(type: Type | undefined, nesting = 0): boolean {
  if (!type || type.pointers > 0 || nesting > 3) return false;
  const holds = (parts: readonly (Type | undefined)[]): boolean =>
    parts.some((part) => !part?.reference && isExpensiveToCopy(part, nesting + 1));
  if (["std::pair", "std::tuple", "std::optional", "std::array"].includes(type.name))
    return holds(type.args);
  if (CONTAINERS.has(type.name) || HEAVY_TYPES.has(type.name)) return true;
  return (
    type.definition?.is(CLASSES) === true &&
    holds(classInfoOf(type.definition).fields.map(declaredTypeOf))
  );
}

/** Whether a by-value object of this type is worth replacing with a const reference. */
export function isWorthAReference(type: Type | undefined): boolean {
  if (!type || type.reference || !isPlain(type)) return false;
  const parts = classOfType(type)?.fields.map(declaredTypeOf) ?? [type, ...type.args];
  if (parts.some((it) => isOneOf(it, "std::unique_ptr"))) return false;
  return isExpensiveToCopy(type) || parts.some(isLargeArray);
}

function isLargeArray(type: Type | undefined): boolean {
  if (type && isArray(type)) {
    const count = type.dimensions.reduce((product, it) => product * (numberOf(it) ?? 1), 1);
    return count > LONGEST_CHEAP_BUILT_IN_ARRAY;
  }
  if (!type || !isOneOf(type, "std::array")) return false;
  return Number(type.args[1]?.name) > LONGEST_CHEAP_ARRAY || isOneOf(type.args[0], "std::array");
}

/** Qt's values share their data, and a class that declares its own copy or destructor has no moves. */
export function gainsFromMove(type: Type): boolean {
  const info = classOfType(type);
  if (!info)
    return (
      isOneOf(type, "std::shared_ptr") ||
      isOneOf(type, "std::unique_ptr") ||
      (type.name.startsWith("std::") && isPlain(type) && isExpensiveToCopy(type))
    );
  if (specialMemberIn(info, "move-constructor"))
    return (
      specialMemberIn(info, "move-constructor")?.ending !== "delete" && isExpensiveToCopy(type)
    );
  const blockers = ["destructor", "copy-constructor", "copy-assignment"] as const;
  return (
    !blockers.some((kind) => specialMemberIn(info, kind)) &&
    info.fields.some(
      (it) => isOneOf(declaredTypeOf(it), CONTAINERS) && !declaredTypeOf(it)?.reference,
    ) &&
    isExpensiveToCopy(type)
  );
}
