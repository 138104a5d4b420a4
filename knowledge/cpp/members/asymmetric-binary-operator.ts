import { classesOf } from "#cpp/classes";
import { functionsNamed, operatorDefinedBy } from "#cpp/functions";
import { isArithmetic, isPlain } from "#cpp/spelled-types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

export default detect("statement", {
  file({ tree }, report) {
    for (const { methods, name } of classesOf(tree)) {
      if (/iter/i.test(name) || methods.some((it) => operatorDefinedBy(it) === "++")) continue;
      for (const method of methods) {
        const operator = operatorDefinedBy(method) ?? "";
        const type = method.parameters[0]?.type;
        if (!/^[-+*/]$/.test(operator) || !isPlain(type) || method.returnType?.name !== name)
          continue;
        const isSymmetric = type?.name === name || (isArithmetic(type) && /[+*]/.test(operator));
        const isMirrored = functionsNamed(tree, method.name.text).some(
          ({ parameters }) => parameters[1]?.type?.name === name,
        );
        if (!isSymmetric || isMirrored) continue;
        report(
          method.name,
          `As a member, ${quote(method.name)} treats its two sides differently. Make it a free function built on \`${operator}=\`.`,
        );
      }
    }
  },
});
