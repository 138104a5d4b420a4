import { callOf, callsIn, callsNamed } from "#kotlin/calls";
import { isDictated, membersOf } from "#kotlin/classes";
import {
  dispatcherOf,
  isBackgroundCall,
  suspendContextOf,
  usesCoroutines,
} from "#kotlin/coroutines";
import { importsPackage } from "#kotlin/imports";
import { ROOM_QUERIES } from "#kotlin/library";
import { annotationsOf, hasModifier } from "#kotlin/modifiers";
import { declarationsNamed, declaredBy } from "#kotlin/scopes";
import { statementsOf } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { insertBefore } from "#syntax/edits";

const ASYNCHRONOUS =
  /Flow|LiveData|Paging|Factory|Cursor|Future|Observable|Single|Maybe|Completable|Publisher/;

export default detect("file", {
  class_declaration(dao, report) {
    if (!annotationsOf(dao).includes("Dao") || importsPackage(dao.tree, "io.reactivex")) return;
    // A program that is built on threads cannot call a suspending function.
    if (!usesCoroutines(dao.tree) && !membersOf(dao).some((it) => hasModifier(it, "suspend")))
      return;
    for (const member of membersOf(dao)) {
      const [query, keyword, annotations] = [
        declaredBy(member),
        member.part("fun"),
        annotationsOf(member),
      ];
      if (
        !query ||
        !keyword ||
        !annotations.some((it) => ROOM_QUERIES.has(it)) ||
        hasModifier(member, "suspend")
      )
        continue;
      if (
        ASYNCHRONOUS.test(member.get("type")?.text ?? "") ||
        /(?:Sync|Blocking)$/.test(query.name.text)
      )
        continue;
      if (
        annotations.includes("WorkerThread") ||
        isDictated(member) ||
        query.references.some((it) => !suspendContextOf(it))
      )
        continue;
      report(
        query.name,
        `${quote(query.name)} blocks its caller. Declare it \`suspend\`, and Room runs it off the main thread.`,
        () =>
          unsafeFix(
            "Add `suspend`",
            "every caller is in a coroutine",
            insertBefore(keyword, "suspend "),
          ),
      );
    }
  },
  file({ tree }, report) {
    for (const { lambda } of callsNamed(tree, "launch").filter(isBackgroundCall)) {
      const work = statementsOf(lambda).filter((it) => dispatcherOf(callOf(it)) !== "Main");
      // A dispatcher costs little, until the code has to switch back from it.
      if (work.length === statementsOf(lambda).length) continue;
      const [query, accessor, more] = work.flatMap(callsIn);
      if (
        !query ||
        more ||
        !/[a-z]Dao$/.test(accessor?.name ?? "") ||
        query.receiver !== accessor?.node
      )
        continue;
      if (declarationsNamed(tree, query.name).some(({ owner }) => annotationsOf(owner).length > 0))
        continue;
      report(
        query.nameNode,
        `Declare ${quote(query.name)} as \`suspend\` in its DAO, if it is not yet, and drop the dispatcher here.`,
      );
    }
  },
});
