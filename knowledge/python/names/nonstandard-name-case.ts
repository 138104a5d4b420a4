import { toPascalCase, toSnakeCase } from "#languages/naming";
import { attributesOf } from "#python/attributes";
import { storeInto, type Binding } from "#python/bindings";
import { calleeOf, callTaking, isCallTo } from "#python/calls";
import { isTestFile } from "#python/files";
import { basesOf, classOwning, decoratorsOf, isDunder, methodsOf, nameOf } from "#python/functions";
import { hasUnseenBase, mayOverride } from "#python/inheritance";
import { accessesByName, isExcused, isNamedInText, renameLocally } from "#python/outside-uses";
import { isSettledCode, isUnguardedScript } from "#python/program-shape";
import {
  bindingOf,
  scopeOf,
  scopesOf,
  variableOf,
  variablesIn,
  type Variable,
} from "#python/scopes";
import { operatorOf } from "#python/structure";
import { typeOf } from "#python/types";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { perNode, perText } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";
import type { Tree } from "#syntax/tree";

const PRESCRIBED =
  /^(?:visit|do|test|setUp|tearDown|assert)(?![a-z])|^[tp]_|^_*[A-Z]\d*_[a-z]|^_*[a-z]{1,2}_?[A-Z]\d*$/;
/** Whole words in camel case. Any other capital may be borrowed from a class or a formula. */
const CAMEL_CASE = /^[a-z]{2,}(?:[A-Z][a-z]+)+$/;
const VALUE_TYPES = words("int float str bool list dict set bytes");
const ALIASES = ["identifier", "attribute", "subscript"];
const PLAIN_USES = [
  "comparison_operator",
  "interpolation",
  "print_statement",
  "for_statement",
  "augmented_assignment",
];
/** With this many, the style is the file's own, and saying it once is enough. */
const HOUSE_STYLE = 25;
const HOUSE_STYLE_OF_LIBRARY = 3;

interface Misnamed {
  readonly name: Node;
  readonly better: string;
  readonly variable?: Variable;
}

export default detect("function", {
  file({ tree }, report) {
    const isLibrary = isSettledCode(tree) || isTestFile(tree);
    const all = [...misnamedVariables(tree), ...misnamedAttributes(tree)];
    // Where a library's interface is in camel case, its locals do well to match.
    if (isLibrary && hasCamelCaseInterface(tree, all)) return;
    const misnamed = all.filter(
      ({ name, variable }) =>
        !isExcused(name) &&
        !isUnreadLocal(variable) &&
        (!isLibrary ||
          (isLocal(variable) &&
            variable?.bindings[0]?.kind !== "function" &&
            CAMEL_CASE.test(name.text) &&
            !isBorrowed(name) &&
            !followsFixedName(name) &&
            !usesNotation(scopeOf(name).node))),
    );
    // A library that spells several names this way has chosen to.
    if (isLibrary && misnamed.length >= HOUSE_STYLE_OF_LIBRARY) return;
    const isHouseStyle = misnamed.length >= HOUSE_STYLE;
    const more = isHouseStyle ? " Other names in this file are like it." : "";
    for (const { name, better, variable } of isHouseStyle ? misnamed.slice(0, 1) : misnamed) {
      report(
        name,
        `By Python's conventions, ${quote(name)} would be ${quote(better)}.${more}`,
        () =>
          unsafeFix(
            `Rename to ${quote(better)}`,
            "no other file uses the old name",
            variable && renameLocally(variable, better),
          ),
      );
    }
  },
});

/** Methods count even where a base class dictates their names. */
function hasCamelCaseInterface(tree: Tree, misnamed: readonly Misnamed[]): boolean {
  const names = new Set([
    ...misnamed.filter(({ variable }) => !isLocal(variable)).map(({ name }) => name),
    ...tree
      .ofKind("function_definition")
      .filter((it) => CAMEL_CASE.test(nameOf(it)))
      .map((it) => it.get("name")),
  ]);
  return names.size >= HOUSE_STYLE_OF_LIBRARY;
}

const SYMBOL = /^[A-Z][a-z]?\d?(?:_\w+)?$/;

/** With variables such as `A` or `Kp`, a function is spelled like the formulas that it comes from. */
const usesNotation = perNode((definition): boolean =>
  variablesIn(definition).some(({ name, scope }) => scope.kind === "function" && SYMBOL.test(name)),
);

/** The only names that a library can change without breaking its users. */
function isLocal(variable: Variable | undefined): boolean {
  return variable?.scope.kind === "function" && variable.bindings[0]?.kind !== "parameter";
}

/** What such a name needs is to go, or to become `_`. */
function isUnreadLocal(variable: Variable | undefined): boolean {
  return isLocal(variable) && variable?.reads.length === 0;
}

/** A local that is worked out from a camel-case global or parameter is spelled to match it. */
function followsFixedName(name: Node): boolean {
  const value = bindingOf(name)?.value;
  return (value ? variablesIn(value) : []).some(
    (source) => CAMEL_CASE.test(source.name) && !isLocal(source),
  );
}

/** A local that is named after an attribute, a key, a binary field or a word of its own text keeps its spelling. */
function isBorrowed(name: Node): boolean {
  const { text, tree } = name;
  if (calleeOf(bindingOf(name)?.owner.get("right"))?.startsWith("struct.")) return true;
  const texts = variableOf(name)?.bindings.flatMap(
    ({ value }) => value?.findAll("string_content") ?? [],
  );
  if (texts?.some((it) => it.text.split(/\W+/).includes(text))) return true;
  return accessesByName(tree).has(text) || isNamedInText(text, tree);
}

const isMixedCase = perText((name: string): boolean => {
  return (
    /[A-Z]/.test(name) &&
    /[a-z]/.test(name) &&
    /^\w{3,}$/.test(name) &&
    !PRESCRIBED.test(name) &&
    !isDunder(name)
  );
});

function* misnamedVariables(tree: Tree): Generator<Misnamed> {
  for (const scope of scopesOf(tree)) {
    for (const variable of scope.variables.values()) {
      const [first] = variable.bindings;
      if (first?.kind === "class") {
        if (isMisnamedClass(first.owner))
          yield { name: first.name, better: toPascalCase(variable.name), variable };
      } else if (first && isMixedCase(variable.name) && isOursToName(variable, first)) {
        yield { name: first.name, better: toSnakeCase(variable.name), variable };
      }
    }
  }
}

function isMisnamedClass(definition: Node): boolean {
  const name = nameOf(definition);
  if (name.startsWith("_") || !/^[a-z]|[a-z]_[a-zA-Z]/.test(name)) return false;
  // Context managers, decorators, descriptors and subclasses of builtins are used like functions.
  const isLikeFunction = methodsOf(definition).some((method) =>
    /^__(?:a?enter|call|get|next)__$/.test(nameOf(method)),
  );
  return (
    !isLikeFunction &&
    decoratorsOf(definition).length === 0 &&
    !basesOf(definition).some(({ text }) => /^[a-z_]\w*$|Command$/.test(text))
  );
}

function isOursToName({ name, scope, reads }: Variable, { kind, owner, value }: Binding): boolean {
  if (kind === "import" || kind === "type") return false;
  // A class decorator may declare an interface whose names are fixed.
  const ownerClass = classOwning(kind === "function" ? owner : scope.node);
  if (
    ownerClass &&
    kind !== "assignment" &&
    decoratorsOf(ownerClass).some((it) => /implement/.test(it))
  )
    return false;
  if (kind === "function") return !mayOverride(owner) && decoratorsOf(owner).length === 0;
  if (scope.kind === "class") return false;
  if (kind === "parameter" && mayOverride(scope.node) && nameOf(scope.node) !== "__init__")
    return false;
  if (!/^_*[A-Z]/.test(name))
    return scope.kind !== "module" || !value?.is(["identifier", "attribute"]);
  // A capital is right for whatever may hold a class.
  return (
    VALUE_TYPES.has(typeOf(value) ?? "") ||
    (scope.kind === "function" && reads.some(isUsedAsValue)) ||
    (reads.length > 0 &&
      !value?.is(ALIASES) &&
      reads.some(isUsedAsData) &&
      !reads.some(({ field }) => field === "function") &&
      !isTestFile(owner.tree) &&
      (scope.kind === "function" || isUnguardedScript(owner.tree)))
  );
}

/** Compared, shown, counted or looped over: none of the things that are done with a class. */
function isUsedAsData(read: Node): boolean {
  const call = callTaking(read);
  if (call) return isCallTo(call, "print", "len", "range", "int", "float", "str", "sum", "sorted");
  return read.parent?.is(PLAIN_USES) === true && !/^is/.test(operatorOf(read.parent) ?? "");
}

function isUsedAsValue({ parent, field }: Node): boolean {
  return parent?.is("subscript")
    ? field === "value"
    : parent?.is("binary_operator") === true && operatorOf(parent) !== "|";
}

function* misnamedAttributes(tree: Tree): Generator<Misnamed> {
  for (const definition of tree.ofKind("class_definition")) {
    if (hasUnseenBase(definition)) continue;
    for (const [name, uses] of attributesOf(definition)) {
      const store = isMixedCase(name) ? uses.find((use) => storeInto(use)) : undefined;
      if (!store) continue;
      if (/^_*[a-z]/.test(name) || VALUE_TYPES.has(typeOf(store.parent?.get("right")) ?? ""))
        yield { name: store.get("attribute") as Node, better: toSnakeCase(name) };
    }
  }
}
