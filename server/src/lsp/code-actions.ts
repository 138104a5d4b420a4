import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CodeAction,
  type CodeActionParams,
} from "vscode-languageserver/node";
import type { Rule } from "#rules/rule";
import type { Edit } from "#syntax/edits";
import type { Finding } from "../engine/finding";
import { ignoreInFile, ignoreOnLine } from "../engine/suppression";
import { withControlsSpelled } from "../workspace/control-characters";
import { findingsAt, firstOfEachRule, type Analysis } from "./analysis";
import { diagnosticOf } from "./diagnostics";
import type { Editor } from "./editor";
import type { OpenFiles } from "./open-files";
import { FIX_ALL } from "./protocol";
import { turnOff } from "./turn-off";

/** A selection can cover a whole file, and each fix that is offered costs a parse. */
const MOST_FINDINGS = 8;

/** What is needed to work out an action's edit later. Without a rule, it is the fix-all. */
interface Deferred {
  readonly uri: string;
  readonly rule?: string;
}

export class CodeActions {
  constructor(
    private readonly editor: Editor,
    private readonly files: OpenFiles,
  ) {}

  async offer(request: CodeActionParams): Promise<CodeAction[]> {
    const { only, triggerKind } = request.context;
    const wants = (kind: string): boolean =>
      only?.some((asked) => asked === "" || `${kind}.`.startsWith(`${asked}.`)) ?? true;
    const isAutomatic = triggerKind === CodeActionTriggerKind.Automatic;
    // The light bulb asks on every move of the cursor, and never shows a source action.
    const wantsFixAll = wants(FIX_ALL) && (only !== undefined || !isAutomatic);
    if (!wantsFixAll && !wants(CodeActionKind.QuickFix)) return [];
    const analysis = await this.files.analysisOf(request.textDocument.uri);
    if (!analysis) return [];
    const fixAll = wantsFixAll ? this.fixAll(analysis, request) : [];
    const quickFixes = wants(CodeActionKind.QuickFix) ? this.quickFixes(analysis, request) : [];
    return [...quickFixes, ...fixAll];
  }

  async resolve(action: CodeAction): Promise<CodeAction> {
    const deferred = action.data as Deferred | undefined;
    const analysis = deferred && (await this.files.analysisOf(deferred.uri));
    return analysis ? { ...action, edit: editOf(analysis, deferred) } : action;
  }

  /** Fixes come before ways to hush a rule, whichever finding they are for. */
  private quickFixes(analysis: Analysis, request: CodeActionParams): CodeAction[] {
    const { uri } = request.textDocument;
    const span = analysis.layout.spanOf(uri, request.range);
    // The review view leads to old lines too, and asks for their fixes.
    const isInvoked = request.context.triggerKind === CodeActionTriggerKind.Invoked;
    const candidates = isInvoked ? analysis.allFindings : analysis.findings;
    const findings = span ? findingsAt(candidates, span).slice(0, MOST_FINDINGS) : [];
    const onePerRule = firstOfEachRule(findings);

    const actionsFor = (list: Finding[], make: (finding: Finding) => CodeAction[]): CodeAction[] =>
      list.flatMap((finding) => make(finding).map((action) => about(finding, analysis, action)));
    return [
      ...actionsFor(findings, (finding) => fixHere(finding, analysis)),
      ...actionsFor(onePerRule, ({ rule }) => this.fixThroughout(rule, analysis, uri)),
      ...actionsFor(onePerRule, (finding) => ignore(finding, analysis)),
      ...actionsFor(onePerRule, ({ rule }) => turnOff(rule, analysis, this.editor, this.files)),
    ];
  }

  private fixThroughout(rule: Rule, analysis: Analysis, uri: string): CodeAction[] {
    const fixes = analysis.findings.flatMap((it) => (it.rule === rule && it.fix()) || []);
    if (fixes.length < 2) return [];
    const caution = fixes.every(({ safety }) => safety === "safe") ? "" : " (check each)";
    const title = `Fix all ${fixes.length} like this in the file${caution}`;
    return this.deferIfAble({ title }, analysis, { uri, rule: rule.id });
  }

  private fixAll(analysis: Analysis, { textDocument, context }: CodeActionParams): CodeAction[] {
    if (!analysis.findings.some((finding) => finding.fix()?.safety === "safe")) return [];
    const action = { title: "Apply all safe Second Look fixes", kind: FIX_ALL };
    const deferred = { uri: textDocument.uri };
    // An action that is asked for by kind is about to be applied.
    if (context.only) return withEdit(action, editOf(analysis, deferred));
    return this.deferIfAble(action, analysis, deferred);
  }

  private deferIfAble(action: CodeAction, analysis: Analysis, data: Deferred): CodeAction[] {
    const can = this.editor.capabilities.textDocument?.codeAction;
    if (can?.dataSupport && can.resolveSupport?.properties.includes("edit")) {
      return [{ ...action, data }];
    }
    return withEdit(action, editOf(analysis, data));
  }
}

function editOf(analysis: Analysis, deferred: Deferred): CodeAction["edit"] {
  const { layout, setup } = analysis;
  const rule = setup.rules.find(({ id }) => id === deferred.rule);
  if (deferred.rule !== undefined) return rule && layout.workspaceEdit(analysis.fixAll(rule));
  // On save, every cell of a notebook asks for itself.
  const cell = layout.spanOfDocument(deferred.uri);
  return cell && layout.workspaceEdit(analysis.fixAll(undefined, cell));
}

function fixHere(finding: Finding, analysis: Analysis): CodeAction[] {
  const fix = analysis.soundFix(finding);
  if (!fix) return [];
  const action = { title: withControlsSpelled(fix.title), isPreferred: fix.safety === "safe" };
  return withEdit(action, analysis.layout.workspaceEdit(fix.edits));
}

function ignore({ rule, start }: Finding, { tree, layout }: Analysis): CodeAction[] {
  const action = (where: string, edit: Edit | undefined): CodeAction[] =>
    withEdit({ title: `Ignore ${rule.id} ${where}` }, edit && layout.workspaceEdit([edit]));
  return [
    ...action("on this line", ignoreOnLine(tree, rule, start)),
    ...action(layout.isNotebook ? "in this notebook" : "in this file", ignoreInFile(tree, rule)),
  ];
}

function about(finding: Finding, { layout }: Analysis, action: CodeAction): CodeAction {
  const place = layout.placeOf(finding);
  const diagnostics = place && [diagnosticOf(finding, place.range)];
  return { ...action, kind: CodeActionKind.QuickFix, diagnostics };
}

function withEdit(action: CodeAction, edit: CodeAction["edit"]): CodeAction[] {
  return edit ? [{ ...action, edit }] : [];
}
