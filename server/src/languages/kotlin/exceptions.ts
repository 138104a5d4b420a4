// What handlers catch, and what they do with it.
import type { Node } from "#syntax/node";
import { spelledType } from "./types";

export function caughtTypeOf(handler: Node): string {
  return spelledType(handler.get("type"))?.name ?? "";
}

/** Whether the name of a caught exception says that it is dropped on purpose. */
export function isIgnoredOnPurpose(handler: Node): boolean {
  return /^(?:_|ignore|expected|unused)/.test(handler.get("name")?.text ?? "");
}
