import { accessOf } from "#cpp/classes";
import { isVariable, type Declaration } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { functionInfoOf } from "#cpp/functions";
import { STATEMENTS } from "#cpp/kinds";
import { declarationsOf } from "#cpp/scopes";
import { isArithmetic } from "#cpp/spelled-types";
import { functionAround, isInTemplate } from "#cpp/structure";
import { declaredTypeOf } from "#cpp/types";
import { vaguenessOf } from "#languages/vague-names";
import { detect } from "#rules/detector";
import { quote, quoteAll } from "#rules/message";
import type { Node } from "#syntax/node";
import { addTo } from "#syntax/search";

const CONVENTIONAL_LETTERS = /^[ijknxyzwhuvt_]$/;
const FEWEST_LETTERS = 4;
const LONGEST_LIFE_OF_LETTER = 20;
const LONGEST_LIFE_OF_PLACEHOLDER = 5;

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const letters = new Map<Node | undefined, Node[]>();
    for (const variable of declarationsOf(tree)) {
      const { name, kind, owner } = variable;
      if (
        (kind === "class" || owner.is("function_definition")) &&
        isPlaceholder(name.text) &&
        !name.parent?.is("qualified_identifier")
      )
        report(name, `${quote(name)} does not say what it is for. Name it after its job.`);
      const isLetter = name.text.length === 1;
      if (!isVariable(variable) || !(isLetter || isVagueWord(variable))) continue;
      if (owner.closest("catch_clause", "compound_statement")) continue;
      if (isLetter && isLoneLetter(variable)) addTo(letters, functionAround(name), name);
      if (!isLetter || isObscureLetter(variable)) {
        report(name, `${quote(name)} does not say what it is for. Name it after what it holds.`);
      }
    }
    for (const names of letters.values()) {
      const distinct = [...new Set(names.map(({ text }) => text))];
      if (distinct.length >= FEWEST_LETTERS && !distinct.every((it) => "rgba".includes(it)))
        report(
          names[0] as Node,
          `${quoteAll(distinct.slice(0, FEWEST_LETTERS))} are hard to tell apart. Name them after what they hold.`,
        );
    }
  },
});

function isPlaceholder(name: string): boolean {
  return /^(?:(?:my_?)?(?:func|function|fun|method|class|struct)\d+|my_?(?:func|function|class|struct|type)|do_?(?:it|stuff|something))$/i.test(
    name,
  );
}

function isLoneLetter({ name, kind, scope }: Declaration): boolean {
  const isOwn = kind === "local" || (kind === "parameter" && scope.is("function_definition"));
  return isOwn && !CONVENTIONAL_LETTERS.test(name.text) && !isInTemplate(name);
}

/** `i` stands for an index, and says nothing where it counts something else all through a long loop. */
function isLongCount(variable: Declaration): boolean {
  const { owner, references } = variable;
  return (
    owner.field === "initializer" &&
    lifeOf(variable) > LONGEST_LIFE_OF_LETTER &&
    !references.some((use) => use.closest(["subscript_argument_list", "argument_list"], STATEMENTS))
  );
}

function lifeOf({ name, references }: Declaration): number {
  return (references.at(-1)?.line ?? name.line) - name.line;
}

function isObscureLetter(variable: Declaration): boolean {
  const { name, kind, scope } = variable;
  if (isInTemplate(name)) return false;
  if (CONVENTIONAL_LETTERS.test(name.text)) return /[ijk]/.test(name.text) && isLongCount(variable);
  if (kind === "global") return true;
  const isObject = !isArithmetic(declaredTypeOf(variable));
  // `d` and `q` are the customary names of a private implementation and its owner.
  if (kind === "field")
    return isObject && !/[dq]/.test(name.text) && accessOf(variable.owner) !== "public";
  if (kind === "parameter" && functionInfoOf(scope)?.role === "operator") return false;
  return (
    lifeOf(variable) >
    (kind === "parameter" && isObject ? LONGEST_LIFE_OF_LETTER / 2 : LONGEST_LIFE_OF_LETTER)
  );
}

function isVagueWord(variable: Declaration): boolean {
  const { name, kind } = variable;
  if (
    kind === "field" || kind === "parameter"
      ? !/^(?:my|foo|stuff|thing)/.test(name.text)
      : name.text.length > 16
  )
    return false;
  const vagueness = vaguenessOf(name.text);
  if (!vagueness || isInTemplate(name)) return false;
  return (
    vagueness === "filler" || kind === "global" || lifeOf(variable) > LONGEST_LIFE_OF_PLACEHOLDER
  );
}
