import { arrayVariablesOf } from "#cpp/array-bounds";
import { classesOf, type ClassInfo } from "#cpp/classes";
import { layersOf, type Declaration } from "#cpp/declarations";
import { definitionOf, functionsOf, type FunctionInfo, type Parameter } from "#cpp/functions";
import { CONTAINERS, STRINGS } from "#cpp/library";
import { isCalledFromOutside } from "#cpp/signatures";
import { isArithmetic, isOneOf } from "#cpp/spelled-types";
import { indexOf } from "#cpp/structure";
import { wordsOf } from "#languages/naming";
import { detect, type Report } from "#rules/detector";
import { quoteAll } from "#rules/message";
import { addTo, groupBy, words } from "#syntax/search";
import { spanOf } from "#syntax/source";
import type { Tree } from "#syntax/tree";

const FEWEST = 3;
const CONVENTIONAL = words("x y z w width height min max r g b a begin end start first last");

export default detect("statement", {
  file({ tree }, report) {
    checkParameters(tree, report);
    for (const info of classesOf(tree)) checkMembers(info, report);
    checkArrays(tree, report);
  },
});

function checkParameters(tree: Tree, report: Report): void {
  const sharers = new Map<string, { info: FunctionInfo; run: Parameter[] }[]>();
  for (const info of functionsOf(tree)) {
    const runs = info.isOverride ? [] : runsIn(info);
    if (runs.length === 0 || (!info.body && definitionOf(info))) continue;
    for (const run of runs) addTo(sharers, run.map(keyOf).join(), { info, run });
  }
  const reported = new Set<FunctionInfo>();
  for (const group of sharers.values()) {
    const count = new Set(group.map(({ info }) => info.name.text)).size;
    const { info, run } = group[0] as (typeof group)[0];
    if (count < FEWEST || reported.has(info) || isCalledFromOutside(info)) continue;
    const isChanged = group.some(
      ({ run: [it] }) => it?.type?.reference === "&" && !it.type.isConst,
    );
    if (run.length === 1 && !isChanged) continue;
    reported.add(info);
    const names = quoteAll(run.map((it) => it.declaration?.name ?? it.node));
    const advice =
      run.length === 1
        ? "Make it a member of a class with these functions."
        : "Put them in a struct.";
    report(
      spanOf((run[0] as Parameter).node, (run.at(-1) as Parameter).node),
      `${count} functions pass ${names} around. ${advice}`,
    );
  }
}

function keyOf({ type, declaration }: Parameter): string {
  return `${type?.name}<${type?.args[0]?.name}> ${declaration?.name.text}`;
}

/** Three numbers in a row, or one container of a free function. */
function runsIn({ parameters, className }: FunctionInfo): Parameter[][] {
  return parameters.flatMap(({ type, declaration }, index) => {
    if (declaration && isOneOf(type, CONTAINERS) && !isOneOf(type, STRINGS))
      return className === undefined ? [parameters.slice(index, index + 1)] : [];
    const run = parameters.slice(index, index + FEWEST);
    const isClump =
      run.length === FEWEST &&
      run.every((it) => it.declaration && (isArithmetic(it.type) || isOneOf(it.type, STRINGS)));
    return isClump && !run.every((it) => CONVENTIONAL.has(it.declaration?.name.text ?? ""))
      ? [run]
      : [];
  });
}

/** `homeGoals` and `awayGoals`, `homeShots` and `awayShots`, and so on. */
function checkMembers({ fields }: ClassInfo, report: Report): void {
  if (fields.length < 2 * FEWEST) return;
  const byRest = new Map<string, [word: string, field: Declaration][]>();
  for (const field of fields) {
    const parts = wordsOf(field.name.text).filter((word) => word !== "m");
    parts.forEach((word, at) => {
      if (!CONVENTIONAL.has(word))
        addTo(byRest, `${field.owner.get("type")?.text} ${parts.toSpliced(at, 1).join()}`, [
          word,
          field,
        ]);
    });
  }
  const pairs = [...byRest.values()].filter((group) => group.length === 2);
  for (const [words, groups] of groupBy(pairs, (pair) =>
    quoteAll(pair.map(([word]) => word).sort()),
  )) {
    const first = groups[0]?.[0]?.[1];
    if (first && groups.length >= FEWEST)
      return report(
        first.name,
        `The ${words} members mirror each other. Define one struct and hold two of it.`,
      );
  }
}

function checkArrays(tree: Tree, report: Report): void {
  const arrays = arrayVariablesOf(tree).filter(({ kind }) => kind !== "parameter");
  const shapeOf = ({ references, scope, declarator }: Declaration): string | undefined => {
    const indices = references.map((use) =>
      use.parent?.is("subscript_expression") ? indexOf(use.parent) : undefined,
    );
    if (indices.length === 0 || !indices.every((it) => it?.is("identifier"))) return undefined;
    const size = layersOf(declarator).at(-2)?.get("size")?.text;
    return (
      size && `${scope.order} ${size} ${[...new Set(indices.map((it) => it?.text))].sort().join()}`
    );
  };
  for (const [shape, group] of groupBy(arrays, shapeOf)) {
    const names = group.map(({ name }) => name);
    if (shape && names[0] && names.length >= FEWEST)
      report(
        names[0],
        `${quoteAll(names.slice(0, 4))} are always indexed in step. Use one array of structs.`,
      );
  }
}
