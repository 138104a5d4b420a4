import { headOf } from "#kotlin/branches";
import { classOwning, isStatic, parametersOf } from "#kotlin/classes";
import { nullTestOf, operationOf, wholeMention } from "#kotlin/expressions";
import { isTestFile } from "#kotlin/files";
import { declarationOf, declaredBy, writesOf } from "#kotlin/scopes";
import { functionAround } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

export default detect("file", {
  property_declaration(owner, report) {
    const instance =
      owner.get("value")?.is("null_literal") && classOwning(owner) && isStatic(owner)
        ? declaredBy(owner)
        : undefined;
    const [write, another] = instance ? writesOf(instance) : [];
    const getter = write && functionAround(write);
    if (
      !instance ||
      !write ||
      !getter ||
      another ||
      /synchronized|lock|MainThread|UiThread/i.test(getter.text.replace(/block|clock/gi, ""))
    )
      return;
    const mentions = getter.within(instance.references).map(wholeMention);
    const guard = write
      .ancestors()
      .find(
        (it) =>
          declarationOf(nullTestOf(it.get("condition"), "==") ?? operationOf(it, "?:")?.left) ===
          instance,
      );
    const isReturned =
      guard?.is("binary_expression") ||
      mentions.some((it) => it.start > write.start && it.closest("return_expression"));
    if (!guard || !isReturned || isTestFile(owner.tree)) return;
    const advice =
      parametersOf(getter).length > 0
        ? "Create it inside `synchronized`"
        : "Use an `object` or `by lazy`";
    report(
      guard.get("left") ?? headOf(guard),
      `Two threads can each create ${quote(instance.name)} here. ${advice}.`,
    );
  },
});
