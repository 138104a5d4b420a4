// The patterns of a `match` statement.
import { nodeOf, type Node } from "#syntax/node";
import { readExpressions } from "./expressions";
import { readSeparated } from "./lists";
import { readDottedName } from "./simple-statements";
import { readStrings } from "./strings";
import { Declined, inField, type Tokens } from "./tokens";

export function readCasePattern(tokens: Tokens): Node {
  tokens.enter();
  const isKeyword = tokens.is("identifier") && tokens.nextCharacter === "=";
  const parts = isKeyword
    ? [nodeOf("keyword_pattern", [tokens.take(), tokens.expect("="), ...readUnion(tokens)])]
    : readUnion(tokens);
  tokens.leave();
  const pattern = nodeOf("case_pattern", parts);
  if (!tokens.is("as")) return pattern;
  const aliased = nodeOf("as_pattern", [pattern, tokens.take(), tokens.expect("identifier")]);
  return nodeOf("case_pattern", [aliased]);
}

/** This and the next return a list, as a minus sign stands beside its number. */
function readUnion(tokens: Tokens): Node[] {
  const parts = readAlternative(tokens);
  if (!tokens.is("|")) return parts;
  while (tokens.accept("|", parts)) parts.push(...readAlternative(tokens));
  return [nodeOf("union_pattern", parts)];
}

function readAlternative(tokens: Tokens): Node[] {
  if (tokens.isName("_")) return [tokens.takeAsKeyword("_")];
  switch (tokens.kind) {
    case "identifier": {
      const name = readDottedName(tokens);
      return [tokens.is("(") ? readBracketed(tokens, "class_pattern", ")", [name]) : name];
    }
    case "(":
      return [readBracketed(tokens, "tuple_pattern", ")")];
    case "[":
      return [readBracketed(tokens, "list_pattern", "]")];
    case "{":
      return [readMapping(tokens)];
    case "*":
      return [readSplat(tokens)];
    case "string_start":
      return [readStrings(tokens, readExpressions)];
    case "-":
      return [tokens.take(), tokens.expect(tokens.is("float") ? "float" : "integer")];
    default:
      if (!tokens.current.is(["integer", "float", "true", "false", "none"])) throw new Declined();
      return [tokens.take()];
  }
}

function readBracketed(tokens: Tokens, kind: string, closer: string, parts: Node[] = []): Node {
  parts.push(tokens.open(tokens.kind));
  readSeparated(tokens, parts, closer, readCasePattern).push(tokens.close(closer));
  return nodeOf(kind, parts);
}

function readMapping(tokens: Tokens): Node {
  const parts = [tokens.open("{")];
  while (!tokens.is("}")) {
    if (tokens.is("**")) parts.push(readSplat(tokens));
    else {
      const keys = readAlternative(tokens).map((key) => inField("key", key));
      parts.push(...keys, tokens.expect(":"), inField("value", readCasePattern(tokens)));
    }
    if (!tokens.accept(",", parts)) break;
  }
  return nodeOf("dict_pattern", [...parts, tokens.close("}")]);
}

function readSplat(tokens: Tokens): Node {
  const star = tokens.take();
  const name = tokens.isName("_") ? tokens.takeAsKeyword("_") : tokens.expect("identifier");
  return nodeOf("splat_pattern", [star, name]);
}
