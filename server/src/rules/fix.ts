import type { Edit } from "#syntax/edits";

export type Safety = "safe" | "unsafe";

export interface Fix {
  readonly title: string;
  readonly safety: Safety;
  readonly edits: readonly Edit[];
}

/** Edit helpers return undefined where they cannot do the job, and then there is no fix at all. */
export type MaybeEdits = Edit | undefined | readonly MaybeEdits[];

/** A fix that provably keeps behaviour. If it would drop a comment, the engine makes it unsafe. */
export function safeFix(title: string, ...edits: MaybeEdits[]): Fix | undefined {
  return makeFix(title, "safe", edits);
}

/** `check` completes "check that …": what the user must make sure of, as we could not. */
export function unsafeFix(title: string, check: string, ...edits: MaybeEdits[]): Fix | undefined {
  return makeFix(`${title} (check that ${check})`, "unsafe", edits);
}

/** Safe where the facts prove it, and otherwise unsafe. */
export function fixSafeIf(
  isProved: boolean,
  title: string,
  check: string,
  ...edits: MaybeEdits[]
): Fix | undefined {
  return isProved ? safeFix(title, edits) : unsafeFix(title, check, edits);
}

function makeFix(title: string, safety: Safety, nested: MaybeEdits): Fix | undefined {
  const edits = flatten(nested);
  if (edits.length === 0 || !edits.every((edit) => edit !== undefined)) return undefined;
  return { title, safety, edits };
}

function flatten(edits: MaybeEdits, flat: (Edit | undefined)[] = []): (Edit | undefined)[] {
  if (edits === undefined || "text" in edits) flat.push(edits);
  else for (const inner of edits) flatten(inner, flat);
  return flat;
}
