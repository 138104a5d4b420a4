import { isRawPointer, releaseAt, releasesOf } from "#cpp/allocations";
import { isCallTo } from "#cpp/calls";
import { isRead } from "#cpp/changes";
import type { Declaration } from "#cpp/declarations";
import { isAutomatic, isInPlainSight } from "#cpp/lifetimes";
import { followPaths } from "#cpp/paths";
import { dereferenceAt } from "#cpp/pointer-uses";
import { macroCallAround } from "#cpp/preprocessor";
import { variableOf } from "#cpp/scopes";
import { functionAround, isInLoop } from "#cpp/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { groupBy } from "#syntax/search";

export default detect("function", {
  file({ tree }, report) {
    for (const [area, releases] of groupBy(releasesOf(tree), ({ node }) => functionAround(node))) {
      for (const variable of new Set(releases.map(({ pointer }) => variableOf(pointer)))) {
        const use = area && variable && firstUseAfterRelease(variable, area);
        if (!use) continue;
        const advice = releaseAt(use)
          ? "is released a second time here. Release it once"
          : "has already been released here. Take what you need from it first";
        report(use, `${quote(use)} ${advice}, or use a smart pointer.`);
      }
    }
  },
});

function firstUseAfterRelease(variable: Declaration, area: Node): Node | undefined {
  const own = area.within(variable.references);
  const isMentionedAgain = own.slice(0, -1).some(releaseAt) || own.some(isInLoop);
  if (!isMentionedAgain || !isRawPointer(variable) || !isInPlainSight(variable)) return undefined;
  // Any call may give a member or a global a new value.
  const others = isAutomatic(variable)
    ? [variable.name]
    : area.findAll("call_expression").filter((it) => !isCallTo(it, "std::free"));
  const { holdsAt } = followPaths({
    area,
    mentions: [...own, ...others].sort((left, right) => left.order - right.order),
    effectOf(mention) {
      if (releaseAt(mention)) return "begins";
      const keepsValue =
        mention !== variable.name && !mention.is("call_expression") && isRead(mention);
      return keepsValue && !macroCallAround(mention) ? undefined : "ends";
    },
  });
  return own.find(
    (it) => holdsAt.has(it) && (dereferenceAt(it) ?? releaseAt(it)) && !macroCallAround(it),
  );
}
