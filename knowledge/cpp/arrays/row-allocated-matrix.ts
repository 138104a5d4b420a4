import { allocationsOf } from "#cpp/allocations";
import { argumentsOf, callsTo, callTaking, isCallTo, methodCallOf } from "#cpp/calls";
import { mayChangeIn } from "#cpp/changes";
import { constantValueOf } from "#cpp/constants";
import type { Declaration } from "#cpp/declarations";
import { receiverOfValue } from "#cpp/given-values";
import { MUTATORS } from "#cpp/library";
import { dereferenceAt } from "#cpp/pointer-uses";
import { variableOf } from "#cpp/scopes";
import { isPointer } from "#cpp/spelled-types";
import { indexOf, isInLoop, loopsAround } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";

const LARGEST_TINY = 16;

export default detect("statement", {
  file({ tree }, report) {
    const matrices = new Set<Declaration | undefined>();
    for (const row of callsTo(tree, "std::vector")) {
      const list = row.parent as Node;
      if (row.index !== 1 || !list.is("argument_list") || !isLarge(argumentsOf(row)[0])) continue;
      const holder = list.parent as Node;
      const method = methodCallOf(holder);
      matrices.add(
        variableOf(
          method?.receiver ??
            (holder.is("call_expression") ? receiverOfValue(holder) : list.previous),
        ),
      );
    }
    for (const { node, kind, target } of allocationsOf(tree)) {
      const length =
        kind === "new[]" && isInLoop(node) ? node.get("declarator")?.get("length") : undefined;
      const [loop] = loopsAround(node);
      if (length && loop && isLarge(length) && indexOf(target) && !mayChangeIn(length, loop))
        matrices.add(variableOf(target?.get("argument")));
    }
    for (const matrix of matrices) {
      if (
        !matrix ||
        !(isPointer(declaredTypeOf(matrix)) || matrix.references.some(isScanned)) ||
        matrix.references.some(isRowChanged)
      )
        continue;
      report(
        matrix.name,
        `Each row of ${quote(matrix.name)} is allocated by itself. One flat vector indexed by \`row * columns + column\` is faster.`,
      );
    }
  },
});

function isLarge(length: Node | undefined): boolean {
  return length !== undefined && (constantValueOf(length) ?? Infinity) > LARGEST_TINY;
}

function isScanned(mention: Node): boolean {
  const row = dereferenceAt(mention);
  return row !== undefined && dereferenceAt(row) !== undefined && loopsAround(row).length > 1;
}

function isRowChanged(mention: Node): boolean {
  const row = dereferenceAt(mention);
  if (!row) return false;
  return (
    isCallTo(callTaking(row), "std::swap") ||
    MUTATORS.has(methodCallOf(row.parent?.parent)?.name ?? "")
  );
}
