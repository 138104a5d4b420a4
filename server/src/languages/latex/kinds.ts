import { numberOfKind } from "#syntax/kind-index";

/** The numbers by which a `NodeTable` knows the kinds of node. `commands.ts` describes the tree. */
export const KIND = {
  document: numberOfKind("document"),
  word: numberOfKind("word"),
  number: numberOfKind("number"),
  symbol: numberOfKind("symbol"),
  space: numberOfKind("space"),
  paragraphBreak: numberOfKind("paragraph_break"),
  parameter: numberOfKind("parameter"),
  parameterText: numberOfKind("parameter_text"),
  group: numberOfKind("group"),
  optional: numberOfKind("optional"),
  math: numberOfKind("math"),
  command: numberOfKind("command"),
  commandName: numberOfKind("command_name"),
  definedName: numberOfKind("defined_name"),
  environment: numberOfKind("environment"),
  environmentName: numberOfKind("environment_name"),
  body: numberOfKind("body"),
  verbatim: numberOfKind("verbatim"),
  ignored: numberOfKind("ignored"),
} as const;
