import { isCallTo, withoutMove } from "#cpp/calls";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import type { Node } from "#syntax/node";
import { spanOf } from "#syntax/source";

export default detect("statement", {
  lambda_capture_initializer(capture, report) {
    const [name, equals, value] = [capture.get("left"), capture.part("="), capture.get("right")];
    if (name && equals && value) report(spanOf(capture, equals), describe(capture, name, value));
  },
});

function describe(capture: Node, name: Node, value: Node): string {
  if (capture.part("&")) {
    return `In the lambda, ${quote(name)} is a reference to ${quote(value)}, which must still exist when it is called.`;
  }
  if (capture.part("...")) {
    return `${quote(name)} is a pack of the lambda's own variables, one for each element of ${quote(value)}.`;
  }
  const origin = isCallTo(value, "std::move")
    ? `moved from ${quote(withoutMove(value))}`
    : `set to ${quote(value)}`;
  return `${quote(name)} is the lambda's own variable, ${origin} when the lambda is created.`;
}
