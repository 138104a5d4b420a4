import { castAround } from "#cpp/conversions";
import { definedFunctionsOf } from "#cpp/functions";
import { lookUp } from "#cpp/scopes";
import { hasFixedSignature, isNamedAsValue } from "#cpp/signatures";
import { soleStatementOf } from "#cpp/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { words } from "#syntax/search";

const OPAQUE =
  /user|context|ctx|opaque|handle|cookie|closure|self|^arg\d?$|^param$|callback|compar|cmp|alloc|free|delete|destroy/i;
const BYTES = words("char uint8_t int8_t std::byte void");

export default detect("function", {
  file({ tree }, report) {
    for (const info of definedFunctionsOf(tree)) {
      for (const { type, declaration, node } of info.parameters) {
        if (type?.name !== "void" || type.pointers !== 1 || !declaration) continue;
        const targets = declaration.references.map((use) => castAround(use)?.type);
        const [target] = targets;
        if (!target?.pointers || targets.some((it) => it?.name !== target.name)) continue;
        if (
          BYTES.has(target.name.replace(/^(?:un)?signed /, "")) ||
          lookUp(target.name.split("::")[0] ?? "", node)?.kind === "template-parameter"
        )
          continue;
        if (
          OPAQUE.test(declaration.name.text) ||
          OPAQUE.test(info.name.text) ||
          (info.returnType?.name === "void" && info.returnType.pointers > 0)
        )
          continue;
        // A function that only returns the cast exists to make it.
        if (
          castAround(declaration.references[0] as Node)?.node.parent === soleStatementOf(info.node)
        )
          continue;
        if (info.role === "operator" || isNamedAsValue(info) || hasFixedSignature(info)) continue;
        report(
          node,
          `${quote(declaration.name)} is only ever used as a pointer to ${quote(target.name)}. Declare it so, and the compiler checks the callers.`,
        );
      }
    }
  },
});
