import type { Syntax } from "./reader";
import { COMMAND_SIGNATURES, DEFS, INLINE_VERBATIM, type Signature } from "./signatures";
import { mayTeach } from "./vocabulary";

/** All that the scanner's fixed tables say of a command, so that it asks them once for each name. */
export interface Habits {
  readonly signature: Signature | undefined;
  /** The arguments before its verbatim one, if it has one. */
  readonly beforeVerbatim: Signature | undefined;
  readonly isWord: boolean;
  readonly isDef: boolean;
  readonly mayTeach: boolean;
  /** `usual` is the syntax that the file began with. */
  readonly switchesTo: Syntax | "usual" | undefined;
}

const SYNTAX_SWITCHES = new Map<string, Habits["switchesTo"]>([
  ["makeatletter", "internal"],
  ["ExplSyntaxOn", "expl3"],
  ["ProvidesExplPackage", "expl3"],
  ["ProvidesExplClass", "expl3"],
  ["makeatother", "usual"],
  ["ExplSyntaxOff", "usual"],
]);

export function habitsOf(name: string): Habits {
  return {
    signature: COMMAND_SIGNATURES.get(name),
    beforeVerbatim: INLINE_VERBATIM.get(name),
    isWord: /^[A-Za-z]/.test(name),
    isDef: DEFS.has(name),
    mayTeach: mayTeach(name),
    switchesTo: SYNTAX_SWITCHES.get(name),
  };
}
