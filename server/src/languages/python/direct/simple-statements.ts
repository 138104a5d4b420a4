import { BuiltNode, nodeOf, type Node } from "#syntax/node";
import { words } from "#syntax/search";
import { readExpression, readExpressions, readType, readValue } from "./expressions";
import { readOneOrMore, readSeparated } from "./lists";
import { asTarget } from "./targets";
import { Declined, inField, type Tokens } from "./tokens";

const AUGMENTERS = words("+= -= *= /= //= %= @= **= >>= <<= &= ^= |=");

/** Adds the statements of one line, and the semicolons after them, to `parts`. */
export function readLine(tokens: Tokens, parts: Node[]): void {
  do parts.push(readSimpleStatement(tokens));
  while (tokens.accept(";", parts) && tokens.kind !== "newline");
  tokens.expect("newline");
}

function readSimpleStatement(tokens: Tokens): Node {
  switch (tokens.kind) {
    case "return":
      return nodeOf("return_statement", readKeywordAndValue(tokens));
    case "raise":
      return readRaise(tokens);
    case "pass":
      return nodeOf("pass_statement", [tokens.take()]);
    case "break":
      return nodeOf("break_statement", [tokens.take()]);
    case "continue":
      return nodeOf("continue_statement", [tokens.take()]);
    case "del":
      return nodeOf("delete_statement", [tokens.take(), readExpressions(tokens)]);
    case "assert":
      return nodeOf("assert_statement", readOneOrMore(tokens, [tokens.take()], readExpression));
    case "global":
      return nodeOf("global_statement", readOneOrMore(tokens, [tokens.take()], readName));
    case "nonlocal":
      return nodeOf("nonlocal_statement", readOneOrMore(tokens, [tokens.take()], readName));
    case "import":
      return nodeOf("import_statement", readOneOrMore(tokens, [tokens.take()], readImported));
    case "from":
      return readImportFrom(tokens);
    default:
      return readExpressionStatement(tokens);
  }
}

function readKeywordAndValue(tokens: Tokens): Node[] {
  const keyword = tokens.take();
  const isBare = tokens.kind === "newline" || tokens.kind === ";";
  return isBare ? [keyword] : [keyword, readExpressions(tokens)];
}

function readRaise(tokens: Tokens): Node {
  const parts = readKeywordAndValue(tokens);
  if (tokens.accept("from", parts)) parts.push(inField("cause", readExpression(tokens)));
  return nodeOf("raise_statement", parts);
}

function readName(tokens: Tokens): Node {
  return tokens.expect("identifier");
}

export function readDottedName(tokens: Tokens): Node {
  const parts = [readName(tokens)];
  while (tokens.accept(".", parts)) parts.push(readName(tokens));
  return nodeOf("dotted_name", parts);
}

function readImported(tokens: Tokens): Node {
  const name = inField("name", readDottedName(tokens));
  if (tokens.kind !== "as") return name;
  const parts = [name, tokens.take(), tokens.expect("identifier", "alias")];
  return inField("name", nodeOf("aliased_import", parts));
}

function readImportFrom(tokens: Tokens): Node {
  const parts = [tokens.take()];
  const isFuture = tokens.isName("__future__");
  if (isFuture) parts.push(tokens.takeAsKeyword("__future__"));
  else parts.push(inField("module_name", readModuleName(tokens)));
  parts.push(tokens.expect("import"));
  if (tokens.kind === "*" && !isFuture) parts.push(nodeOf("wildcard_import", [tokens.take()]));
  else if (tokens.kind === "(") {
    parts.push(tokens.open("("));
    if (tokens.is(")")) throw new Declined();
    readSeparated(tokens, parts, ")", readImported).push(tokens.close(")"));
  } else readOneOrMore(tokens, parts, readImported);
  return nodeOf(isFuture ? "future_import_statement" : "import_from_statement", parts);
}

function readModuleName(tokens: Tokens): Node {
  const dots: Node[] = [];
  while (tokens.kind === "." || tokens.kind === "ellipsis") {
    const { start, end } = tokens.take();
    for (let at = start; at < end; at++) dots.push(new BuiltNode(".", at, at + 1, false));
  }
  if (dots.length === 0) return readDottedName(tokens);
  const prefix = nodeOf("import_prefix", dots);
  return nodeOf(
    "relative_import",
    tokens.is("import") ? [prefix] : [prefix, readDottedName(tokens)],
  );
}

function readExpressionStatement(tokens: Tokens): Node {
  // Python 2's `print >>file` and `print [a]` are statements.
  if (tokens.isName("print") && tokens.nextCharacter !== "(") throw new Declined();
  if (tokens.isName("type") && /\w/.test(tokens.nextCharacter ?? "")) return readTypeAlias(tokens);
  const whole = readAssignment(tokens);
  return nodeOf("expression_statement", whole.kind === "expression_list" ? whole.parts : [whole]);
}

function readTypeAlias(tokens: Tokens): Node {
  const parts = [tokens.takeAsKeyword("type"), inField("left", readType(tokens))];
  parts.push(tokens.expect("="), inField("right", readType(tokens)));
  return nodeOf("type_alias_statement", parts);
}

/** Or just a value, if nothing is assigned to it. */
function readAssignment(tokens: Tokens): Node {
  const left = readValue(tokens);
  const isAugmented = tokens.kind !== "newline" && AUGMENTERS.has(tokens.kind);
  if (!isAugmented && tokens.kind !== "=" && tokens.kind !== ":") return left;
  if (left.kind === "list_splat") throw new Declined();
  const parts = [inField("left", asTarget(left))];
  if (tokens.accept(":", parts)) parts.push(inField("type", readType(tokens)));
  if (isAugmented || tokens.kind === "=") {
    tokens.enter();
    parts.push(tokens.take(isAugmented ? "operator" : undefined));
    parts.push(inField("right", readAssignment(tokens)));
    tokens.leave();
  }
  return nodeOf(isAugmented ? "augmented_assignment" : "assignment", parts);
}
