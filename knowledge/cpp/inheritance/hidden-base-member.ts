import { accessOf, ancestorsOf, fieldNamed, methodsNamed, type ClassInfo } from "#cpp/classes";
import { isVariable, type Declaration } from "#cpp/declarations";
import { definitionOf, signatureOf, type FunctionInfo } from "#cpp/functions";
import { derivedClassesOf } from "#cpp/hierarchies";
import { declarationsOf } from "#cpp/scopes";
import type { Type } from "#cpp/spelled-types";
import { declaredTypeOf } from "#cpp/types";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { perTree } from "#syntax/memo";

export default detect("statement", {
  file({ tree }, report) {
    for (const info of derivedClassesOf(tree)) {
      if (info.isTemplate || info.bases.some(({ access }) => access !== "public")) continue;
      const ancestors = ancestorsOf(info).filter(({ isTemplate }) => !isTemplate);
      for (const field of info.fields) {
        const { name } = field;
        const base = ancestors.find((it) => repeats(field, fieldNamed(it, name.text)));
        if (base)
          report(
            name,
            `${quote(base.name)} already has a ${quote(name)}, and never sees this second one. Remove it.`,
          );
      }
      for (const method of ancestors.length > 0 ? info.methods : []) {
        const base = ancestors.find((ancestor) =>
          methodsNamed(ancestor, method.name.text).some((it) => hides(method, it)),
        );
        if (!base || isOnlyUsedDirectly(base)) continue;
        report(
          method.name,
          `${quote(method.name)} is not virtual in ${quote(base.name)}, so calls through the base never get here. Make it virtual there.`,
        );
      }
    }
  },
});

function repeats(field: Declaration, inherited: Declaration | undefined): boolean {
  return (
    inherited !== undefined &&
    declaredTypeOf(inherited)?.name === declaredTypeOf(field)?.name &&
    accessOf(inherited.owner) !== "private"
  );
}

function hides(method: FunctionInfo, inherited: FunctionInfo): boolean {
  const name = method.name.text;
  if (method.role !== "plain" || name === "swap") return false;
  if (
    method.isStatic ||
    inherited.isStatic ||
    method.isTemplate ||
    method.isOverride ||
    mayBeVirtual(inherited)
  )
    return false;
  const body = definitionOf(method)?.body;
  return (
    signatureOf(method) === signatureOf(inherited) &&
    method.returnType?.name === inherited.returnType?.name &&
    accessOf(inherited.node) === "public" &&
    body !== undefined &&
    !body.text.includes(`::${name}`)
  );
}

/** Templates pick the function by the static type, and nothing here refers to an object by its base. */
function isOnlyUsedDirectly({ node }: ClassInfo): boolean {
  return (
    node.tree.ofKind("template_declaration").length > 0 && !referredClassesOf(node.tree).has(node)
  );
}

const referredClassesOf = perTree((tree) => {
  const types = declarationsOf(tree).filter(isVariable).map(declaredTypeOf);
  const targets = types.flatMap((type) => (type ? targetsOf(type) : []));
  return new Set(targets.map(({ definition }) => definition));
});

function targetsOf(type: Type): Type[] {
  const held = type.name.endsWith("_ptr") ? type.args : type.args.flatMap(targetsOf);
  return type.reference || type.pointers > 0 ? [type, ...held] : [...held];
}
