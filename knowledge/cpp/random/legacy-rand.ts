import { argumentsOf, callsTo, isCallTo } from "#cpp/calls";
import { constantValueOf } from "#cpp/constants";
import { hasUnknownIncludes, isTestFile } from "#cpp/files";
import { definesMain, enclosingFunction } from "#cpp/functions";
import { earliestPerFunction } from "#cpp/once";
import { operationsWith, type Operation } from "#cpp/operations";
import { isEngineType, legacyDrawsOf } from "#cpp/random-engines";
import { declarationsOf, lookUp } from "#cpp/scopes";
import { functionAround } from "#cpp/structure";
import { declaredTypeOf, typeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { unsafeFix, type Fix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertAfter, replace } from "#syntax/edits";
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";

export default detect("statement", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const draws = legacyDrawsOf(tree).filter(
      (it) => !onlyWantsFiller(tree) || !isCallTo(it, "std::rand"),
    );
    for (const call of earliestPerFunction(draws, (it) => it)) {
      if (isCallTo(call, "std::rand"))
        report(
          call,
          "`rand()` is a weak generator with hidden global state. Use a `<random>` engine with a distribution.",
        );
      else
        report(
          call.get("function") ?? call,
          "`random_shuffle` was removed in C++17. Use `std::shuffle` with an engine.",
          () => shuffleWithEngine(call),
        );
    }
    for (const { node, right } of earliestPerFunction(
      operationsWith(tree, "%").filter(isSkewed),
      (it) => it.node,
    )) {
      report(
        node,
        `Taking the remainder by ${quote(right)} favours low values. Use \`std::uniform_int_distribution\`.`,
      );
    }
  },
});

/**
 * A fixed seed asks for the same values on every run. A part of a larger program that draws in one
 * place, and leaves the seeding to others, only wants some variety.
 */
const onlyWantsFiller = perTree((tree): boolean => {
  const seeds = callsTo(tree, "std::srand");
  if (seeds.length > 0)
    return seeds.some((call) => constantValueOf(argumentsOf(call)[0]) !== undefined);
  const users = earliestPerFunction(legacyDrawsOf(tree), (it) => it);
  return (
    users.length === 1 &&
    hasUnknownIncludes(tree) &&
    !definesMain(tree) &&
    !users.some(isForSecretOrChance)
  );
});

function isForSecretOrChance(draw: Node): boolean {
  return /rand|shuffle|roll|dice|token|key|password|salt|nonce/i.test(
    enclosingFunction(draw)?.name.text ?? "",
  );
}

function isSkewed({ left, right }: Operation): boolean {
  return (
    left.is("call_expression") &&
    isEngineType(typeOf(left.get("function"))) &&
    !Number.isInteger(Math.log2(constantValueOf(right) ?? 3))
  );
}

function shuffleWithEngine(call: Node): Fix | undefined {
  const engine = declarationsOf(call.tree).find(
    (it) =>
      it.kind !== "field" && isEngineType(declaredTypeOf(it)) && lookUp(it.name.text, call) === it,
  );
  const [name, last] = [call.get("function"), argumentsOf(call)[1]];
  if (!engine || !name || !last || functionAround(call)?.is("lambda_expression")) return undefined;
  return unsafeFix(
    `Shuffle with ${quote(engine.name)}`,
    "the engine is seeded",
    replace(name, "std::shuffle"),
    insertAfter(last, `, ${engine.name.text}`),
  );
}
