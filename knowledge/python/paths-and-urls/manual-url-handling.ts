import { toSnakeCase } from "#languages/naming";
import {
  builtTextsOf,
  isFixedValue,
  isPieceOfSum,
  literalsOf,
  withoutStr,
  type Field,
} from "#python/built-text";
import { callTaking, isCallTo, methodCallsNamed } from "#python/calls";
import { isTestFile } from "#python/files";
import { stringOf } from "#python/literals";
import { variableOf } from "#python/scopes";
import { functionAround } from "#python/structure";
import { isNumber } from "#python/types";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

const BEFORE_VALUE = /[?&][\w.[\]-]+=$/;
const IN_LOGIN = /:\/\/\uFFFC:\uFFFC/;
/** Escaped already, or made of hexadecimal digits. */
const ESCAPED = /quote|encode|escape|hexdigest|checksum|hash\b|uuid[1-5]\(/i;

export default detect("statement", {
  file({ tree }, report) {
    for (const text of builtTextsOf(tree)) {
      const { node, outline, fields } = text;
      if (!/[?&]/.test(outline) || /\s/.test(outline) || isCallTo(callTaking(node), "print"))
        continue;
      if (isPieceOfSum(text)) continue;
      const literals = literalsOf(text);
      const isLogin = IN_LOGIN.test(outline) && /pass/i.test(fields[1]?.value.text ?? "");
      const field = fields.find(
        (it, index) =>
          (BEFORE_VALUE.test(literals[index] ?? "") || (isLogin && index === 1)) &&
          needsEscaping(it),
      );
      if (field && !isTestFile(tree))
        report(
          node,
          `${quote(field.value)} goes into this URL unescaped. Use \`urllib.parse\` or the client's \`params=\`.`,
        );
    }
    for (const {
      call,
      receiver,
      args: [separator],
    } of methodCallsNamed(tree, "split")) {
      if (
        !["?", "&"].includes(stringOf(separator) ?? "") ||
        !/(?:^|_)(?:url|link|href)$/.test(toSnakeCase(receiver.text))
      )
        continue;
      const isParser = /split|parse/.test(functionAround(call)?.get("name")?.text ?? "");
      if (!isParser && !isTestFile(tree))
        report(
          call,
          `Take ${quote(receiver)} apart with \`urllib.parse.urlsplit\` and \`parse_qs\`, which know about fragments and escapes.`,
        );
    }
  },
});

function needsEscaping({ value, spec }: Field): boolean {
  const inner = withoutStr(value);
  const isNumeric =
    /[dif]$/.test(spec) ||
    isNumber(inner) ||
    /(?:^|_)(?:id|page|limit|offset|count|size)$/.test(toSnakeCase(inner.text));
  const sources = [inner, ...(variableOf(inner)?.bindings ?? []).map((it) => it.value)];
  return !isNumeric && !isFixedValue(inner) && !sources.some((it) => ESCAPED.test(it?.text ?? ""));
}
