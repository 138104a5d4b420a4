import { isDictated } from "#kotlin/classes";
import { namingCommentOf } from "#kotlin/comments";
import { isTestFile } from "#kotlin/files";
import { declaredBy } from "#kotlin/scopes";
import { statementOnLine } from "#kotlin/structure";
import { detect } from "#rules/detector";
import { quote } from "#rules/message";

export default detect("statement", {
  comment(comment, report) {
    const { tree } = comment;
    if (tree.lines.startsLine(comment.start) || isTestFile(tree)) return;
    const variable = declaredBy(statementOnLine(tree, comment.line));
    if (!variable || isDictated(variable.owner) || namingCommentOf(variable) !== comment) return;
    report(
      variable.name,
      `${quote(variable.name)} needs a comment to say what it holds. Put those words into its name.`,
    );
  },
});
