import { counterpartOf, functionsOf, hasUnseenClass, type Parameter } from "#cpp/functions";
import { isCallback, isCalledFromOutside } from "#cpp/signatures";
import { isArithmetic } from "#cpp/spelled-types";
import { wordsOf } from "#languages/naming";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { spanOf } from "#syntax/source";

const CONVENTIONAL =
  /^(?:[a-z]|.*\d|width|height|depth|red|green|blue|alpha|left|top|right|bottom|year|month|day|hours?|minutes?|seconds?)$/;

export default detect("statement", {
  file({ tree }, report) {
    for (const info of functionsOf(tree)) {
      const run = info.parameters.length >= 3 ? longRunIn(info.parameters) : undefined;
      const [first, last] = [run?.[0], run?.at(-1)];
      if (
        !run ||
        !first ||
        !last ||
        info.isOverride ||
        isCalledFromOutside(info) ||
        isCallback(info)
      )
        continue;
      if (info.body && (counterpartOf(info) || hasUnseenClass(info))) continue;
      report(
        spanOf(first.node, last.node),
        `Callers can mix up these ${run.length} ${quote(first.type?.name ?? "")} arguments unnoticed. Use a struct, or distinct types.`,
      );
    }
  },
});

function longRunIn(parameters: readonly Parameter[]): Parameter[] | undefined {
  const runs: Parameter[][] = [];
  for (const parameter of parameters) {
    const previous = runs.at(-1)?.[0]?.type;
    const { type } = parameter;
    if (
      isArithmetic(type) &&
      isArithmetic(previous) &&
      type?.name === previous?.name &&
      type?.reference === previous?.reference
    )
      runs.at(-1)?.push(parameter);
    else runs.push([parameter]);
  }
  return runs.find(
    (run) =>
      run.length >= (run[0]?.type?.name === "bool" ? 3 : 4) &&
      run.filter(isConventional).length < run.length - 1,
  );
}

function isConventional({ declaration }: Parameter): boolean {
  return !declaration || CONVENTIONAL.test(wordsOf(declaration.name.text).at(-1) ?? "");
}
