import { BuiltNode, nodeOf, type Node } from "#syntax/node";
import { words } from "#syntax/search";
import { readSeparated, type Reader } from "./lists";
import { readStrings } from "./strings";
import { asTarget } from "./targets";
import { Declined, inField, type Tokens } from "./tokens";

const BINDING = { or: 1, and: 2, not: 3, comparison: 4, bitOr: 5, unary: 11 };
const BINARY_BINDINGS = new Map(
  [
    "or",
    "and",
    "",
    "< <= == != >= > in not is",
    "|",
    "^",
    "&",
    "<< >>",
    "+ -",
    "* / // % @",
    "",
    "**",
  ].flatMap((signs, index) => [...words(signs)].map((sign) => [sign, index + 1] as const)),
);
const LIST_ENDS = words(") ] } : ; = in newline end");

export function readExpression(tokens: Tokens): Node {
  tokens.enter();
  let expression =
    tokens.kind === "lambda" ? readLambda(tokens) : readOperation(tokens, BINDING.or);
  if (tokens.kind === "if") {
    const condition = [tokens.take(), readOperation(tokens, BINDING.or)];
    const parts = [expression, ...condition, tokens.expect("else"), readExpression(tokens)];
    expression = nodeOf("conditional_expression", parts);
  } else if (tokens.kind === ":=") {
    if (expression.kind !== "identifier") throw new Declined();
    const sign = tokens.take();
    const value = inField("value", readOperation(tokens, BINDING.or));
    expression = nodeOf("named_expression", [inField("name", expression), sign, value]);
  }
  tokens.leave();
  return expression;
}

/** One item, or several with commas and no brackets round them. */
export function readExpressions(tokens: Tokens, readItem: Reader = readListed): Node {
  const first = readItem(tokens);
  if (tokens.kind !== ",") return first;
  const parts = [first];
  while (tokens.accept(",", parts) && !LIST_ENDS.has(tokens.kind)) parts.push(readItem(tokens));
  return nodeOf("expression_list", parts);
}

/** What may be assigned: that includes a `yield`. */
export function readValue(tokens: Tokens): Node {
  return tokens.kind === "yield" ? readYield(tokens) : readExpressions(tokens);
}

/** The variables of a `for`. */
export function readTargets(tokens: Tokens): Node {
  return asTarget(
    readExpressions(tokens, (it) => (it.kind === "*" ? readListed(it) : readPrimary(it))),
  );
}

function readListed(tokens: Tokens): Node {
  if (tokens.kind !== "*") return readExpression(tokens);
  const star = tokens.take();
  // Outside brackets, the grammar knows a star only before a name.
  if (!tokens.is("identifier")) throw new Declined();
  return nodeOf("list_splat", [star, readPrimary(tokens)]);
}

function readYield(tokens: Tokens): Node {
  const parts = [tokens.take()];
  if (tokens.accept("from", parts)) parts.push(readExpression(tokens));
  else if (!LIST_ENDS.has(tokens.kind)) parts.push(readExpressions(tokens));
  return nodeOf("yield", parts);
}

function readLambda(tokens: Tokens): Node {
  const parts = [tokens.take()];
  if (tokens.kind !== ":") {
    const parameters = readSeparated(tokens, [], ":", (it) => readParameter(it, false));
    parts.push(inField("parameters", nodeOf("lambda_parameters", parameters)));
  }
  parts.push(tokens.expect(":"), inField("body", readExpression(tokens)));
  return nodeOf("lambda", parts);
}

export function readParameter(tokens: Tokens, mayHaveType = true): Node {
  if (tokens.kind === "/") return nodeOf("positional_separator", [tokens.take()]);
  const stars = tokens.kind === "*" || tokens.kind === "**" ? tokens.take() : undefined;
  if (stars?.kind === "*" && tokens.kind === ",") return nodeOf("keyword_separator", [stars]);
  const name = tokens.expect("identifier");
  const splat = stars?.kind === "*" ? "list_splat_pattern" : "dictionary_splat_pattern";
  const parts = [stars ? nodeOf(splat, [stars, name]) : name];
  const isTyped = mayHaveType && tokens.accept(":", parts);
  if (isTyped) parts.push(inField("type", readType(tokens)));
  if (stars || !tokens.accept("=", parts)) {
    return isTyped ? nodeOf("typed_parameter", parts) : (parts[0] as Node);
  }
  name.field = "name";
  parts.push(inField("value", readExpression(tokens)));
  return nodeOf(isTyped ? "typed_default_parameter" : "default_parameter", parts);
}

/** As in the grammar, a type is a plain expression unless it starts like `list[int]`. */
export function readType(tokens: Tokens): Node {
  let type = readSingleType(tokens);
  while (tokens.kind === "|") {
    type = nodeOf("type", [nodeOf("union_type", [type, tokens.take(), readSingleType(tokens)])]);
  }
  return type;
}

function readSingleType(tokens: Tokens): Node {
  if (tokens.kind !== "identifier" || tokens.nextCharacter !== "[") {
    const expression = readExpression(tokens);
    if (startsWithGenericType(expression)) throw new Declined();
    return nodeOf("type", [expression]);
  }
  return nodeOf("type", [nodeOf("generic_type", [tokens.take(), readTypeParameters(tokens)])]);
}

export function readTypeParameters(tokens: Tokens): Node {
  tokens.enter();
  const parts = readSeparated(tokens, [tokens.open("[")], "]", readTypeParameter);
  if (parts.length === 1) throw new Declined();
  tokens.leave();
  return nodeOf("type_parameter", [...parts, tokens.close("]")]);
}

function readTypeParameter(tokens: Tokens): Node {
  if (tokens.kind === "*" || tokens.kind === "**") {
    return nodeOf("type", [nodeOf("splat_type", [tokens.take(), tokens.expect("identifier")])]);
  }
  const type = readType(tokens);
  if (!tokens.is(":")) return type;
  const parts = [type, tokens.take(), readType(tokens)];
  // The grammar would end the constraint at the `|`.
  if (parts.some((part) => part.part("union_type"))) throw new Declined();
  return nodeOf("type", [nodeOf("constrained_type", parts)]);
}

/** `nextCharacter` does not see a bracket on the line below. */
function startsWithGenericType(expression: Node): boolean {
  let first = expression;
  while (first.parts[0]) first = first.parts[0];
  return first.kind === "identifier" && first.field === "value";
}

/** An expression whose operators bind at least this tightly. */
function readOperation(tokens: Tokens, loosest: number): Node {
  let left = readOperand(tokens, loosest);
  for (;;) {
    const binding = BINARY_BINDINGS.get(tokens.kind) ?? 0;
    if (binding < loosest) return left;
    if (binding === BINDING.comparison) {
      left = readComparison(tokens, left);
      continue;
    }
    const operator = tokens.take("operator");
    tokens.enter();
    const right = readOperation(tokens, operator.kind === "**" ? binding : binding + 1);
    tokens.leave();
    // The grammar has these two the wrong way round.
    if (operator.kind === "^" && [left, right].some((it) => it.part("&"))) throw new Declined();
    const kind = binding < BINDING.not ? "boolean_operator" : "binary_operator";
    left = nodeOf(kind, [inField("left", left), operator, inField("right", right)]);
  }
}

function readComparison(tokens: Tokens, first: Node): Node {
  const parts = [first];
  while (BINARY_BINDINGS.get(tokens.kind) === BINDING.comparison) {
    let operator = tokens.take();
    if (operator.kind === "not") {
      operator = new BuiltNode("not in", operator.start, tokens.expect("in").end, false);
    } else if (operator.kind === "is" && tokens.kind === "not") {
      operator = new BuiltNode("is not", operator.start, tokens.take().end, false);
    }
    parts.push(inField("operators", operator), readOperation(tokens, BINDING.bitOr));
  }
  return nodeOf("comparison_operator", parts);
}

function readOperand(tokens: Tokens, loosest: number): Node {
  const { kind } = tokens;
  const isNot = kind === "not" && loosest <= BINDING.not;
  const isSign = kind === "-" || kind === "+" || kind === "~";
  if (!isNot && !isSign && kind !== "await") return readPrimary(tokens);
  tokens.enter();
  const operator = tokens.take(isSign ? "operator" : undefined);
  const operand = readOperation(tokens, isNot ? BINDING.not : BINDING.unary);
  tokens.leave();
  if (kind === "await") return nodeOf("await", [operator, operand]);
  return nodeOf(isNot ? "not_operator" : "unary_operator", [
    operator,
    inField("argument", operand),
  ]);
}

function readPrimary(tokens: Tokens): Node {
  let primary = readAtom(tokens);
  for (;;) {
    if (tokens.kind === ".") {
      const object = inField("object", primary);
      primary = nodeOf("attribute", [
        object,
        tokens.take(),
        tokens.expect("identifier", "attribute"),
      ]);
    } else if (tokens.kind === "(") {
      const callee = inField("function", primary);
      primary = nodeOf("call", [callee, inField("arguments", readArguments(tokens))]);
    } else if (tokens.kind === "[") {
      const parts = readSeparated(
        tokens,
        [inField("value", primary), tokens.open("[")],
        "]",
        readIndex,
      );
      if (parts.length === 2) throw new Declined();
      parts.push(tokens.close("]"));
      primary = nodeOf("subscript", parts);
    } else return primary;
  }
}

function readIndex(tokens: Tokens): Node {
  const parts = tokens.kind === ":" ? [] : [readExpression(tokens)];
  if (tokens.kind !== ":") return inField("subscript", parts[0] as Node);
  for (let colons = 0; colons < 2 && tokens.accept(":", parts); colons++) {
    if (!LIST_ENDS.has(tokens.kind) && !tokens.is(",")) parts.push(readExpression(tokens));
  }
  return inField("subscript", nodeOf("slice", parts));
}

function readAtom(tokens: Tokens): Node {
  switch (tokens.kind) {
    case "string_start":
      return readStrings(tokens, readExpressions);
    case "(":
      return readParenthesized(tokens);
    case "[":
      return readList(tokens);
    case "{":
      return readBraces(tokens);
    default:
      if (!tokens.current.named) throw new Declined();
      return tokens.take();
  }
}

export function readArguments(tokens: Tokens): Node {
  const parts = readSeparated(tokens, [tokens.open("(")], ")", readArgument);
  return finishBrackets(tokens, parts, ")", "argument_list", "generator_expression");
}

function readArgument(tokens: Tokens): Node {
  if (tokens.kind === "**")
    return nodeOf("dictionary_splat", [tokens.take(), readExpression(tokens)]);
  const first = readElement(tokens);
  if (first.kind !== "identifier" || tokens.kind !== "=") return first;
  const name = inField("name", first);
  return nodeOf("keyword_argument", [
    name,
    tokens.take(),
    inField("value", readExpression(tokens)),
  ]);
}

function readElement(tokens: Tokens): Node {
  if (tokens.kind !== "*") return readExpression(tokens);
  return nodeOf("list_splat", [tokens.take(), readExpression(tokens)]);
}

function readParenthesized(tokens: Tokens): Node {
  const parts = [tokens.open("(")];
  if (tokens.kind === "yield") parts.push(readYield(tokens));
  else readSeparated(tokens, parts, ")", readElement);
  const isSingle = parts.length === 2;
  if (isSingle && parts[1]?.kind === "list_splat") throw new Declined();
  const kind = isSingle ? "parenthesized_expression" : "tuple";
  return finishBrackets(tokens, parts, ")", kind, "generator_expression");
}

function readList(tokens: Tokens): Node {
  const parts = readSeparated(tokens, [tokens.open("[")], "]", readElement);
  return finishBrackets(tokens, parts, "]", "list", "list_comprehension");
}

function readBraces(tokens: Tokens): Node {
  const parts = readSeparated(tokens, [tokens.open("{")], "}", readEntry);
  const entries = parts.filter(({ named }) => named);
  const pairs = entries.filter(({ kind }) => kind === "pair" || kind === "dictionary_splat");
  if (pairs.length === 0 && entries.length > 0) {
    return finishBrackets(tokens, parts, "}", "set", "set_comprehension");
  }
  if (pairs.length < entries.length) throw new Declined();
  return finishBrackets(tokens, parts, "}", "dictionary", "dictionary_comprehension");
}

function readEntry(tokens: Tokens): Node {
  if (tokens.kind === "**") return readArgument(tokens);
  const key = readElement(tokens);
  if (tokens.kind !== ":" || key.kind === "list_splat") return key;
  const parts = [inField("key", key), tokens.take(), inField("value", readExpression(tokens))];
  return nodeOf("pair", parts);
}

const NO_BODIES = ["list_splat", "dictionary_splat", "keyword_argument", "yield"];

/** After the opener and the items: reads the clauses, if it is a comprehension, and the closer. */
function finishBrackets(
  tokens: Tokens,
  parts: Node[],
  closer: string,
  kind: string,
  comprehensionKind: string,
): Node {
  const isComprehension = tokens.kind === "for" || tokens.kind === "async";
  if (isComprehension) {
    const body = parts[1];
    if (!body || parts.length > 2 || body.is(NO_BODIES)) throw new Declined();
    body.field = "body";
    tokens.enter();
    while (tokens.kind !== closer) parts.push(readClause(tokens));
    tokens.leave();
  }
  parts.push(tokens.close(closer));
  return nodeOf(isComprehension ? comprehensionKind : kind, parts);
}

function readClause(tokens: Tokens): Node {
  const parts: Node[] = [];
  if (tokens.accept("if", parts))
    return nodeOf("if_clause", [...parts, readOperation(tokens, BINDING.or)]);
  tokens.accept("async", parts);
  parts.push(tokens.expect("for"), inField("left", readTargets(tokens)), tokens.expect("in"));
  parts.push(inField("right", readOperation(tokens, BINDING.or)));
  return nodeOf("for_in_clause", parts);
}
