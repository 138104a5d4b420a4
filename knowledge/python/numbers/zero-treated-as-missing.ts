import { argumentOf, argumentsOf, methodCallsNamed } from "#python/calls";
import { isOnlyTested } from "#python/conditions";
import { numberOf, stringOf } from "#python/literals";
import { isLibraryModule } from "#python/program-shape";
import { variableOf } from "#python/scopes";
import { assignmentOf, operatorOf, soleStatementOf } from "#python/structure";
import { isNumber } from "#python/types";
import { nameAssigned } from "#python/value-uses";
import { detect, forKinds, type Report } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { rewrite } from "#rules/rewrite";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";

const OPTIONAL_NUMBER =
  /^(?:(?:\w+\.)?Optional\[(?:int|float)\]|(?:int|float)(?: \| (?:int|float))? \| None|None \| (?:int|float))$/;
const ZERO_MEANS_NONE =
  /size|limit|max|count|len|num|width|height|timeout|port|worker|thread|jobs|proc|interval|delay|verbos|step|rate|speed|repeat|depth|pid|status|code|err|flag|(?:^|_)(?:id|n)$/i;
/** Counted from one, so that zero is no value anyway. */
const ORDINAL = /(?:^|_)(?:no|line|lineno|page|year|month|day)$/i;

function mayBeZero(name: string): boolean {
  return !ZERO_MEANS_NONE.test(name) && !ORDINAL.test(name);
}

export default detect("function", {
  ...forKinds(["default_parameter", "typed_default_parameter"], (parameter, report) => {
    if (!parameter.get("value")?.is("none")) return;
    const variable = variableOf(parameter.get("name"));
    const annotation = parameter.get("type")?.text;
    if (!variable || !mayBeZero(variable.name)) return;
    if (!(annotation ? OPTIONAL_NUMBER.test(annotation) : variable.reads.some(isUsedAsNumber)))
      return;
    const rebound = variable.bindings[1]?.owner.end ?? Infinity;
    checkUses(variable.reads, report, rebound);
  }),
  file({ tree }, report) {
    const options = new Set(
      methodCallsNamed(tree, "add_argument").map(({ call }) => optionalNumberOf(call)),
    );
    for (const { call } of methodCallsNamed(tree, "parse_args")) {
      const uses = (variableOf(nameAssigned(call))?.reads ?? []).flatMap(({ parent }) =>
        parent?.is("attribute") ? parent : [],
      );
      for (const [name, reads] of groupBy(uses, (it) => it.get("attribute")?.text ?? "")) {
        if (options.has(name) && mayBeZero(name)) checkUses(reads, report);
      }
    }
  },
});

function optionalNumberOf(call: Node): string | undefined {
  const flags = argumentsOf(call).flatMap((it) => stringOf(it) ?? []);
  const isNumeric = ["int", "float"].includes(argumentOf(call, -1, "type")?.text ?? "");
  if (
    !isNumeric ||
    ["default", "nargs", "action", "choices", "required"].some((key) => argumentOf(call, -1, key))
  )
    return undefined;
  const flag = flags.find((it) => it.startsWith("--")) ?? flags.find((it) => it.startsWith("-"));
  return stringOf(argumentOf(call, -1, "dest")) ?? flag?.replace(/^-+/, "").replaceAll("-", "_");
}

function isUsedAsNumber({ parent }: Node): boolean {
  return (
    /^(?:[-+]|[<>]=?)$/.test(operatorOf(parent) ?? "") && parent?.children.some(isNumber) === true
  );
}

function checkUses(reads: readonly Node[], report: Report, until = Infinity): void {
  const excludesZero = reads.some(
    ({ parent, field, next }) =>
      (field === "right" && /^[/%]/.test(operatorOf(parent) ?? "")) ||
      next?.is("none") ||
      numberOf(next) === 0,
  );
  if (excludesZero) return;
  for (const read of reads) {
    const { parent } = read;
    const fallback = operatorOf(parent) === "or" && read.field === "left" ? read.next : undefined;
    if (!parent || read.start > until || !(fallback || isOnlyTested(read))) continue;
    // `if level or self.level` asks whether either is switched on, and zero is off.
    if (fallback && isOnlyTested(read)) continue;
    const isNegated = parent.is("not_operator");
    const place = isNegated ? parent : read;
    // Code in a library has met its callers; only a default that replaces the zero shows harm.
    if (!fallback && !isNegated && isLibraryModule(read.tree)) continue;
    const guarded = assignmentOf(soleStatementOf(place.parent));
    if (guarded && (numberOf(guarded.value) === 0 || /^[-+]=/.test(guarded.operator))) continue;
    report(
      place,
      `This takes a ${quote(read)} of 0 for "not given". Compare it with \`None\`.`,
      () =>
        unsafeFix(
          "Compare with `None`",
          "0 is a valid value",
          fallback
            ? rewrite(parent, "$X if $X is not None else $DEFAULT", { X: read, DEFAULT: fallback })
            : rewrite(place, isNegated ? "$X is None" : "$X is not None", { X: read }),
        ),
    );
  }
}
