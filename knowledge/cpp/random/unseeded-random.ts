import { hasCommentNear } from "#cpp/comments";
import { hasSpecifier } from "#cpp/declarations";
import { isTestFile } from "#cpp/files";
import { definesMain } from "#cpp/functions";
import { includesOf } from "#cpp/preprocessor";
import { drawsFrom, enginesOf, legacyDrawsOf } from "#cpp/random-engines";
import { isObscured } from "#cpp/scopes";
import { detect } from "#rules/detector";
import { unsafeFix } from "#rules/fix";
import { quote } from "#rules/message";
import { replace } from "#syntax/edits";
import type { Tree } from "#syntax/tree";

const PRECOMPILED = /^(?:bits\/stdc\+\+|stdafx|pch)\.h$/;
const DELIBERATE = /determinis|reproduc|repeatab|same|seed/i;

export default detect("function", {
  file({ tree }, report) {
    if (isTestFile(tree)) return;
    for (const engine of enginesOf(tree)) {
      const { name, initializer, references, owner } = engine;
      const isOurs =
        engine.kind === "local" ||
        (engine.kind === "global" &&
          !hasSpecifier(owner, "extern") &&
          (hasSpecifier(owner, "static") || isWholeProgram(tree)));
      const isDefault =
        !initializer || (initializer.is("initializer_list") && initializer.children.length === 0);
      if (
        !isOurs ||
        !isDefault ||
        references.length === 0 ||
        !references.every(drawsFrom) ||
        isObscured(engine)
      )
        continue;
      if (hasCommentNear(owner, DELIBERATE)) continue;
      report(
        name,
        `${quote(name)} has no seed, so every run gets the same values. Seed it from \`std::random_device\`.`,
        () =>
          unsafeFix(
            "Seed from `std::random_device`",
            "runs need not be repeatable",
            replace(
              { start: name.end, end: (initializer ?? name).end },
              "{std::random_device{}()}",
            ),
          ),
      );
    }
    const [draw] = legacyDrawsOf(tree);
    if (draw && isWholeProgram(tree) && !/\bsrand/.test(tree.text)) {
      report(
        draw,
        "Nothing calls `srand`, so every run gets the same values. Seed once at the start, or use a seeded `<random>` engine.",
      );
    }
  },
});

function isWholeProgram(tree: Tree): boolean {
  return (
    definesMain(tree) &&
    includesOf(tree).every(
      ({ header, isSystem }) =>
        PRECOMPILED.test(header) || (isSystem && !/^Q|\/|\.hpp$/.test(header)),
    )
  );
}
