// Which functions are virtual, from what the file proves to what it only suggests.
import { perNode, perTree } from "#syntax/memo";
import { ancestorsOf, classInfoOf, hasUnknownBase, methodsNamed, type ClassInfo } from "./classes";
import {
  counterpartOf,
  functionsOf,
  hasUnseenClass,
  signatureOf,
  type FunctionInfo,
  type Parameter,
} from "./functions";

export function isPolymorphic(info: ClassInfo): boolean {
  return [info, ...ancestorsOf(info)].some(({ methods }) =>
    methods.some((it) => it.isVirtual || it.isOverride),
  );
}

/** The virtual function of a base in this file that a method overrides. */
export function overriddenBy(method: FunctionInfo): FunctionInfo | undefined {
  if (!method.classNode || method.isStatic || method.isTemplate || method.role === "constructor")
    return undefined;
  const signature = signatureOf(method);
  const matches = (other: FunctionInfo): boolean =>
    method.role === "destructor" || signatureOf(other) === signature;
  return ancestorsOf(classInfoOf(method.classNode))
    .flatMap((base) =>
      method.role === "destructor"
        ? methodsNamed(base, `~${base.name}`)
        : methodsNamed(base, method.name.text),
    )
    .find((other) => (other.isVirtual || other.isOverride) && matches(other));
}

export function isVirtualMethod(method: FunctionInfo): boolean {
  return method.isVirtual || method.isOverride || overriddenBy(method) !== undefined;
}

/** Whether a function may be virtual for all that this file shows, so that its signature is not free. */
export function mayBeVirtual(method: FunctionInfo): boolean {
  if (method.isVirtual || method.isOverride) return true;
  if (method.className === undefined || method.isStatic || method.role === "constructor")
    return false;
  if (!method.classNode) return true;
  const info = classInfoOf(method.classNode);
  const isDeclaredSo = methodsNamed(info, method.name.text).some(
    (it) => it.isVirtual || it.isOverride,
  );
  return isDeclaredSo || hasUnknownBase(info) || overriddenBy(method) !== undefined;
}

/** Like `mayBeVirtual`, but a method whose class is out of sight has to look like an override. */
export function isLikelyVirtual(method: FunctionInfo): boolean {
  return hasUnseenClass(method) ? seemsVirtual(method) : mayBeVirtual(method);
}

/** Like `isLikelyVirtual`, but a base that is out of sight is no sign. */
export function seemsVirtual(method: FunctionInfo): boolean {
  return isVirtualMethod(counterpartOf(method) ?? method) || seemsToOverride(method);
}

/**
 * Whether a method whose class is out of sight looks like an override, whose signature is not its
 * own to change. Nobody chooses a parameter only to set it aside, and the methods of one interface
 * pass the same parameters around.
 */
function seemsToOverride(method: FunctionInfo): boolean {
  if (!isUnseenMethod(method)) return false;
  const imposed = imposedParametersOf(method.node.tree);
  return method.parameters.some((it) => imposed.has(keyOf(method, it)));
}

function isUnseenMethod(info: FunctionInfo): boolean {
  return info.role === "plain" && info.body !== undefined && hasUnseenClass(info);
}

const imposedParametersOf = perTree(
  (tree) =>
    new Set(
      functionsOf(tree)
        .filter((it) => isUnseenMethod(it) && it.parameters.some(isSetAside))
        .flatMap((method) => method.parameters.map((it) => keyOf(method, it))),
    ),
);

function keyOf({ className }: FunctionInfo, { node }: Parameter): string {
  return `${className} ${node.text.replace(/\s/g, "")}`;
}

/** Unnamed, `[[maybe_unused]]`, or mentioned only as in `(void)name` or `Q_UNUSED(name)`. */
function isSetAside({ node, declaration }: Parameter): boolean {
  if (!declaration || /\bmaybe_unused\b/.test(node.text)) return true;
  const [use, other] = declaration.references;
  if (other) return false;
  return (
    use?.closest("cast_expression")?.get("type")?.text === "void" ||
    namesMarkedUnusedIn(declaration.scope).has(declaration.name.text)
  );
}

/** By text, since such a macro often has no semicolon and is then not in the tree. */
const namesMarkedUnusedIn = perNode(
  ({ text }) =>
    new Set(Array.from(text.matchAll(/(?:UNUSED|UNREFERENCED)\w{0,20}\(\s*(\w+)/g), (it) => it[1])),
);
