import { BuiltNode, nodeOf, type Node } from "#syntax/node";
import { readCasePattern } from "./case-patterns";
import {
  readArguments,
  readExpression,
  readExpressions,
  readParameter,
  readTargets,
  readType,
  readTypeParameters,
} from "./expressions";
import { readOneOrMore, readSeparated } from "./lists";
import { readLine } from "./simple-statements";
import { Declined, inField, type Tokens } from "./tokens";

export function readModule(tokens: Tokens): Node {
  const module = new BuiltNode("module", 0, tokens.text.length);
  if (tokens.kind !== "end") module.parts = readStatements(tokens, 0);
  tokens.expect("end");
  return module;
}

function readStatements(tokens: Tokens, indentation: number): Node[] {
  const parts: Node[] = [];
  while (tokens.indentation === indentation) {
    const compound = readCompound(tokens, indentation);
    if (compound) parts.push(compound);
    else readLine(tokens, parts);
  }
  if (tokens.indentation > indentation) throw new Declined();
  return parts;
}

/** Undefined, with nothing taken, if a simple statement comes next. */
function readCompound(tokens: Tokens, indentation: number): Node | undefined {
  const parts: Node[] = [];
  const isAsync = tokens.accept("async", parts);
  switch (tokens.kind) {
    case "def":
      return readFunction(tokens, parts, indentation);
    case "for":
      return readFor(tokens, parts, indentation);
    case "with":
      parts.push(tokens.take(), readWithClause(tokens));
      return finishWithBlock(tokens, "with_statement", parts, "body", indentation);
  }
  if (isAsync) throw new Declined();
  switch (tokens.kind) {
    case "if":
      return readIf(tokens, indentation);
    case "while":
      parts.push(tokens.take(), inField("condition", readExpression(tokens)));
      return finishLoop(tokens, "while_statement", parts, indentation);
    case "try":
      return readTry(tokens, indentation);
    case "class":
      return readClass(tokens, indentation);
    case "@":
      return readDecorated(tokens, indentation);
    default:
      return tokens.isName("match") ? readMatch(tokens, indentation) : undefined;
  }
}

/** Adds the colon and the block after a header to `parts`. */
function readBlock(
  tokens: Tokens,
  parts: Node[],
  field: string | undefined,
  indentation: number,
): void {
  parts.push(tokens.expect(":"));
  let statements: Node[] = [];
  if (tokens.kind === "newline") {
    tokens.take();
    if (tokens.indentation <= indentation) throw new Declined();
    tokens.enter();
    statements = readStatements(tokens, tokens.indentation);
    tokens.leave();
  } else readLine(tokens, statements);
  const block = nodeOf("block", statements);
  block.field = field;
  parts.push(block);
}

function finishWithBlock(
  tokens: Tokens,
  kind: string,
  parts: Node[],
  field: string | undefined,
  indentation: number,
): Node {
  readBlock(tokens, parts, field, indentation);
  return nodeOf(kind, parts);
}

function isClauseNext(tokens: Tokens, keyword: string, indentation: number): boolean {
  return tokens.kind === keyword && tokens.indentation === indentation;
}

function readElse(tokens: Tokens, indentation: number): Node {
  return finishWithBlock(tokens, "else_clause", [tokens.take()], "body", indentation);
}

function readIf(tokens: Tokens, indentation: number): Node {
  const readHeader = (): Node[] => [tokens.take(), inField("condition", readExpression(tokens))];
  const parts = readHeader();
  readBlock(tokens, parts, "consequence", indentation);
  while (isClauseNext(tokens, "elif", indentation)) {
    const clause = finishWithBlock(tokens, "elif_clause", readHeader(), "consequence", indentation);
    parts.push(inField("alternative", clause));
  }
  return finishWithElse(tokens, "if_statement", parts, indentation);
}

function finishWithElse(tokens: Tokens, kind: string, parts: Node[], indentation: number): Node {
  if (isClauseNext(tokens, "else", indentation)) {
    parts.push(inField("alternative", readElse(tokens, indentation)));
  }
  return nodeOf(kind, parts);
}

function readFor(tokens: Tokens, parts: Node[], indentation: number): Node {
  parts.push(tokens.take(), inField("left", readTargets(tokens)), tokens.expect("in"));
  parts.push(inField("right", readExpressions(tokens)));
  return finishLoop(tokens, "for_statement", parts, indentation);
}

function finishLoop(tokens: Tokens, kind: string, parts: Node[], indentation: number): Node {
  readBlock(tokens, parts, "body", indentation);
  return finishWithElse(tokens, kind, parts, indentation);
}

function readTry(tokens: Tokens, indentation: number): Node {
  const parts = [tokens.take()];
  readBlock(tokens, parts, "body", indentation);
  while (isClauseNext(tokens, "except", indentation)) {
    const header = [tokens.take()];
    if (tokens.kind !== ":") header.push(inField("value", readAliased(tokens)));
    parts.push(finishWithBlock(tokens, "except_clause", header, undefined, indentation));
  }
  if (isClauseNext(tokens, "else", indentation)) parts.push(readElse(tokens, indentation));
  if (isClauseNext(tokens, "finally", indentation)) {
    parts.push(finishWithBlock(tokens, "finally_clause", [tokens.take()], undefined, indentation));
  }
  return nodeOf("try_statement", parts);
}

/** The grammar would take the `as` into the last operand of these. */
const OPEN_ENDED = ["conditional_expression", "lambda", "named_expression"];

/** An expression, and the `as` after it if there is one. */
function readAliased(tokens: Tokens): Node {
  const value = readExpression(tokens);
  if (tokens.kind !== "as") return value;
  const keyword = tokens.take();
  const target = readExpression(tokens);
  if (value.is(OPEN_ENDED) || target.is(OPEN_ENDED)) throw new Declined();
  return nodeOf("as_pattern", [
    value,
    keyword,
    inField("alias", nodeOf("as_pattern_target", [target])),
  ]);
}

function readWithItem(tokens: Tokens): Node {
  return nodeOf("with_item", [inField("value", readAliased(tokens))]);
}

function readWithClause(tokens: Tokens): Node {
  const parts = tokens.kind === "(" && tokens.attempt(() => readItemsInParentheses(tokens));
  return nodeOf("with_clause", parts || readOneOrMore(tokens, [], readWithItem));
}

function readItemsInParentheses(tokens: Tokens): Node[] {
  const parts = readSeparated(tokens, [tokens.open("(")], ")", readWithItem);
  parts.push(tokens.close(")"));
  // Around one item, the parentheses belong to an expression.
  if (parts.length < 5 || !tokens.is(":")) throw new Declined();
  return parts;
}

/** Undefined where `match` is just a name. */
function readMatch(tokens: Tokens, indentation: number): Node | undefined {
  if ("=.".includes(tokens.nextCharacter ?? "")) return undefined;
  const parts = tokens.attempt(() => {
    const header = [tokens.takeAsKeyword("match")];
    readOneOrMore(tokens, header, (it) => inField("subject", readExpression(it)));
    header.push(tokens.expect(":"));
    tokens.expect("newline");
    return header;
  });
  if (!parts) return undefined;
  const inner = tokens.indentation;
  const cases: Node[] = [];
  while (tokens.indentation > indentation)
    cases.push(inField("alternative", readCase(tokens, inner)));
  if (cases.length === 0) throw new Declined();
  return nodeOf("match_statement", [...parts, inField("body", nodeOf("block", cases))]);
}

function readCase(tokens: Tokens, indentation: number): Node {
  if (!tokens.isName("case") || tokens.indentation !== indentation) throw new Declined();
  const parts = readOneOrMore(tokens, [tokens.takeAsKeyword("case")], readCasePattern);
  if (tokens.kind === "if") {
    parts.push(inField("guard", nodeOf("if_clause", [tokens.take(), readExpression(tokens)])));
  }
  return finishWithBlock(tokens, "case_clause", parts, "consequence", indentation);
}

/** Adds `def` or `class`, the name and its type parameters to `parts`. */
function readName(tokens: Tokens, parts: Node[]): Node[] {
  parts.push(tokens.take(), tokens.expect("identifier", "name"));
  if (tokens.kind === "[") parts.push(inField("type_parameters", readTypeParameters(tokens)));
  return parts;
}

function readFunction(tokens: Tokens, parts: Node[], indentation: number): Node {
  readName(tokens, parts);
  const parameters = readSeparated(tokens, [tokens.open("(")], ")", readParameter);
  parameters.push(tokens.close(")"));
  parts.push(inField("parameters", nodeOf("parameters", parameters)));
  if (tokens.accept("->", parts)) parts.push(inField("return_type", readType(tokens)));
  return finishWithBlock(tokens, "function_definition", parts, "body", indentation);
}

function readClass(tokens: Tokens, indentation: number): Node {
  const parts = readName(tokens, []);
  const bases = tokens.kind === "(" ? readArguments(tokens) : undefined;
  if (bases?.kind === "generator_expression") throw new Declined();
  if (bases) parts.push(inField("superclasses", bases));
  return finishWithBlock(tokens, "class_definition", parts, "body", indentation);
}

function readDecorated(tokens: Tokens, indentation: number): Node {
  const parts: Node[] = [];
  while (tokens.kind === "@") {
    parts.push(nodeOf("decorator", [tokens.take(), readExpression(tokens)]));
    tokens.expect("newline");
    if (tokens.indentation !== indentation) throw new Declined();
  }
  const definition = readCompound(tokens, indentation);
  if (!definition?.is(["function_definition", "class_definition"])) throw new Declined();
  return nodeOf("decorated_definition", [...parts, inField("definition", definition)]);
}
