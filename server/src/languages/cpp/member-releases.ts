// Which of its members a class frees or closes.
import type { Node } from "#syntax/node";
import { argumentsOf, calleeOf, methodCallOf } from "./calls";
import { siblingsNamed, type FunctionInfo } from "./functions";
import { ownNameOf } from "./own-members";
import { variableOf } from "./scopes";
import { findOwn } from "./structure";

export interface MemberRelease {
  readonly member: string;
  /** The `delete` or the call, in the function that was asked about. */
  readonly place: Node;
  /** Whether it depends on some other member, such as a count or an ownership flag. */
  readonly isGuarded: boolean;
}

const RELEASERS = /^(?:std::)?(?:free|fclose|close|closedir|pclose|munmap|CloseHandle)$/;

/** The members that a function frees or closes, itself or through the members that it calls. */
export function releasesIn(info: FunctionInfo, depth = 0): MemberRelease[] {
  if (!info.body || depth > 1) return [];
  return findOwn(info.body, ["delete_expression", "call_expression"]).flatMap((place) => {
    const isDelete = place.is("delete_expression");
    const helpers = isDelete ? [] : siblingsNamed(info, ownNameOf(place.get("function")) ?? "");
    const isRelease =
      isDelete ||
      (helpers.length === 0 && RELEASERS.test(calleeOf(place) ?? "")) ||
      methodCallOf(place)?.name === "deallocate";
    const [operand] = isDelete ? place.children : argumentsOf(place);
    const member =
      isRelease || helpers.some(deletesItsArgument) ? releasedMemberOf(operand) : undefined;
    const found = member
      ? [{ member, isGuarded: false }]
      : helpers.flatMap((it) => releasesIn(it, depth + 1));
    return found.map((it) => ({
      ...it,
      place,
      isGuarded: it.isGuarded || isGuardedByOthers(place, it.member, info),
    }));
  });
}

/** As the function does that takes a tree apart, given its root. */
function deletesItsArgument({ parameters }: FunctionInfo): boolean {
  const uses = parameters[0]?.declaration?.references ?? [];
  return uses.some(({ parent }) => parent?.is("delete_expression"));
}

/** A list is freed through a local that starts at a member. */
function releasedMemberOf(operand: Node | undefined): string | undefined {
  const local = variableOf(operand);
  return ownNameOf(local?.kind === "local" ? local.initializer : operand);
}

function isGuardedByOthers(place: Node, member: string, { body }: FunctionInfo): boolean {
  return (body as Node).findAll("if_statement").some((test) => {
    const decides =
      test.contains(place) || (test.end <= place.start && test.has("return_statement"));
    const names = decides ? test.get("condition")?.findAll(["identifier", "field_identifier"]) : [];
    return names?.some(({ text }) => text !== member);
  });
}

/** The members that the destructor of a function's class always releases. */
export function ownedMembersOf(method: FunctionInfo): string[] {
  const destructors = siblingsNamed(method, `~${method.className}`);
  const releases = destructors.length === 1 ? releasesIn(destructors[0] as FunctionInfo) : [];
  return [...new Set(releases.filter(({ isGuarded }) => !isGuarded).map(({ member }) => member))];
}
