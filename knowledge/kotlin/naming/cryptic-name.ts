import { classOwning, isPublic, mirrorsOutsideFormat } from "#kotlin/classes";
import { namingCommentOf } from "#kotlin/comments";
import { isTestFile } from "#kotlin/files";
import { freelyNamedIn } from "#kotlin/names";
import type { Declaration } from "#kotlin/scopes";
import { functionAround } from "#kotlin/structure";
import { isUpperCaseName, wordsOf } from "#languages/naming";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";
import { words } from "#syntax/search";

const CLIPPINGS = words(`
  btn cnt dups dup inc pkg mgr cfg ctrl hdr usr pwd amt qty nbr lbl txt tbl chk rslt calc cust nm
  cntr flg lst nxt prv crnt wrd rnd`);

export default detect("statement", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    const said = new Set<string>();
    for (const declaration of freelyNamedIn(tree)) {
      const { name, owner } = declaration;
      if (
        said.has(name.text) ||
        !isCryptic(declaration) ||
        mirrorsOutsideFormat(classOwning(owner)) ||
        namingCommentOf(declaration)
      )
        continue;
      said.add(name.text);
      report(name, `A reader has to guess what ${quote(name)} stands for. Spell it out.`);
    }
  },
});

function isCryptic({ name: { text }, kind, owner, isVar }: Declaration): boolean {
  if (
    kind === "loop" ||
    owner.is(["lambda_literal", "catch_block", "setter"]) ||
    (kind === "property" && !isVar && isUpperCaseName(text))
  )
    return false;
  if (text.length === 1)
    return (
      !"xyzabnijet".includes(text) &&
      isPublic(owner.is("parameter") ? (functionAround(owner) ?? owner) : owner)
    );
  if (/^[A-Z]{2,4}$/.test(text)) return kind !== "local" || isVar;
  return wordsOf(text).some((word) => CLIPPINGS.has(word));
}
