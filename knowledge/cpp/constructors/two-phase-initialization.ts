import { accessOf, classesOf } from "#cpp/classes";
import { definitionOf } from "#cpp/functions";
import { declarationOf } from "#cpp/scopes";
import { isOneOf } from "#cpp/spelled-types";
import { mayBeVirtual } from "#cpp/virtual-functions";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

const SET_UP = /^(?:init|initiali[sz]e|set_?up)$/i;

export default detect("statement", {
  file({ tree }, report) {
    for (const info of classesOf(tree)) {
      const method = info.methods.find(({ name }) => SET_UP.test(name.text));
      if (!method || method.isStatic || !isOneOf(method.returnType, "void")) continue;
      if (accessOf(method.node) !== "public" || mayBeVirtual(method)) continue;
      const constructors = info.methods.filter(
        ({ role, ending }) => role === "constructor" && ending !== "delete",
      );
      // Out of sight, a constructor may well call a function that needs no arguments.
      const isVisible = constructors.every(definitionOf) || method.parameters.length > 0;
      if (constructors.length === 0 || !isVisible || declarationOf(method.name)?.references.length)
        continue;
      report(
        method.name,
        `Each ${quote(info.name)} is half built until ${quote(method.name)} is called. Do that work in the constructor.`,
      );
    }
  },
});
