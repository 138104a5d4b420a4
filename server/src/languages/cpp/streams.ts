import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { firstIndexWhere, words } from "#syntax/search";
import { codeHash } from "#syntax/similarity";
import type { Tree } from "#syntax/tree";
import {
  argumentsOf,
  calleeOf,
  callsTo,
  callTaking,
  methodCalledOn,
  methodCallsNamed,
} from "./calls";
import type { Declaration } from "./declarations";
import { INPUT_STREAMS, OUTPUT_STREAMS } from "./library";
import { operationsWith } from "./operations";
import { declarationOf, declarationsOf } from "./scopes";
import { isOneOf, type Type } from "./spelled-types";
import { isOnlyTested, operatorOf } from "./structure";
import { declaredTypeOf, typeOf } from "./types";

export const FILE_STREAMS = words("std::ifstream std::ofstream std::fstream");
const STATE_QUERIES = words("good fail bad eof is_open rdstate exceptions gcount");

/** `cout`, `cerr`, `clog` or `cin`, if the node names that stream of the library. */
export function standardStreamOf(node: Node | undefined): string | undefined {
  const isName = node?.is(["identifier", "qualified_identifier"]) && !declarationOf(node);
  return isName ? /^(?:std::)?(cout|cerr|clog|cin)$/.exec(node?.text ?? "")?.[1] : undefined;
}

/** A whole chain of `<<` or of `>>` on a stream of the library. */
export interface StreamChain {
  readonly node: Node;
  readonly stream: Node;
  readonly operands: readonly Node[];
}

export const insertionsOf = perTree((tree) => chainsOf(tree, "<<", OUTPUT_STREAMS));

/** A name of unknown type counts if the file asks it for `eof()`, as only a stream is asked. */
function isStream(node: Node, types: ReadonlySet<string>): boolean {
  if (standardStreamOf(node)) return true;
  const type = typeOf(node);
  return type ? isOneOf(type, types) : askedForEnd(node.tree).has(codeHash(node));
}

const askedForEnd = perTree(
  (tree) => new Set(methodCallsNamed(tree, "eof").map(({ receiver }) => codeHash(receiver))),
);

function chainsOf(tree: Tree, operator: string, types: ReadonlySet<string>): StreamChain[] {
  return operationsWith(tree, operator).flatMap(({ node: first, left: stream }) => {
    if (stream.is("binary_expression") || !isStream(stream, types)) return [];
    const operands = [first.get("right") as Node];
    let node = first;
    while (node.field === "left" && operatorOf(node.parent) === operator) {
      node = node.parent as Node;
      operands.push(node.get("right") as Node);
    }
    return { node, stream, operands };
  });
}

/** Input from a stream or a `FILE`. */
export interface StreamRead {
  readonly node: Node;
  /** `>>`, or the name of the function or method. */
  readonly by: string;
  /** Undefined for the C functions that read standard input. */
  readonly stream?: Node;
  /** Empty where the value is returned. */
  readonly targets: readonly Node[];
}

/** For each function, the place of the stream among its arguments, then the range of its targets. */
const READERS: Readonly<
  Record<string, readonly [stream: number | undefined, from: number, to?: number]>
> = {
  getline: [0, 1, 2],
  scanf: [undefined, 1],
  fscanf: [0, 2],
  fread: [3, 0, 1],
  fgets: [2, 0, 1],
  fgetc: [0, 1],
  getc: [0, 1],
  getchar: [undefined, 0],
};

/** In reading order. */
export const streamReadsOf = perTree((tree): readonly StreamRead[] => {
  const extractions = chainsOf(tree, ">>", INPUT_STREAMS).map(({ node, stream, operands }) => ({
    node,
    by: ">>",
    stream,
    targets: operands,
  }));
  const calls = Object.entries(READERS).flatMap(([by, [at, from, to]]) =>
    callsTo(tree, `std::${by}`).map((node) => ({
      node,
      by,
      stream: at === undefined ? undefined : argumentsOf(node)[at],
      targets: argumentsOf(node).slice(from, to),
    })),
  );
  const methods = methodCallsNamed(tree, "read", "get", "getline")
    .filter(({ receiver }) => isStream(receiver, INPUT_STREAMS))
    .map(({ call, name, receiver, args }) => ({
      node: call,
      by: name,
      stream: receiver,
      targets: args.slice(0, 1),
    }));
  return [...extractions, ...calls, ...methods].sort(
    (one, other) => one.node.order - other.node.order,
  );
});

export function streamReadsIn(area: Node): readonly StreamRead[] {
  const reads = streamReadsOf(area.tree);
  return reads.slice(
    firstIndexWhere(reads, ({ node }) => node.order >= area.order),
    firstIndexWhere(reads, ({ node }) => node.order > area.lastOrder),
  );
}

/** Whether the mention of a stream asks how it is doing: `if (in)`, `in.fail()`, `feof(in)`. */
export function asksForState(mention: Node): boolean {
  return (
    isOnlyTested(mention) ||
    STATE_QUERIES.has(methodCalledOn(mention)?.name ?? "") ||
    /^(?:std::)?(?:feof|ferror)$/.test(calleeOf(callTaking(mention)) ?? "")
  );
}

/** The local variables that are file streams. */
export const fileStreamsOf = perTree((tree): readonly Declaration[] => {
  if (!tree.text.includes("fstream")) return [];
  return declarationsOf(tree).filter(
    (it) =>
      it.kind === "local" &&
      isOneOf(declaredTypeOf(it), FILE_STREAMS) &&
      !declaredTypeOf(it)?.reference,
  );
});

/** The path and mode that a file stream is first opened with, by its constructor or by `open`. */
export function openingArgumentsOf({ initializer, references }: Declaration): readonly Node[] {
  const list = initializer?.is("compound_literal_expression")
    ? initializer.get("value")
    : initializer;
  if (list?.is(["argument_list", "initializer_list"]) && list.children.length > 0)
    return list.children;
  return references.map(methodCalledOn).find((method) => method?.name === "open")?.args ?? [];
}

/** Whether a value is text: a character, an array of them or a pointer to them. */
export function isCharacterData(type: Type | undefined): boolean {
  return type !== undefined && /^(?:(?:un)?signed char|char|u?int8_t)$/.test(type.name);
}

/** Whether it reads into a class of another library, whose own `>>` may well throw on bad input. */
export function readsLibraryObject({ by, targets }: StreamRead): boolean {
  return (
    by === ">>" &&
    targets.some((target) => {
      const type = typeOf(target);
      return type !== undefined && !type.definition && /^(?!std::)\w+::/.test(type.name);
    })
  );
}
