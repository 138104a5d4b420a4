import { setImmediate } from "node:timers/promises";
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type WorkDoneProgressReporter,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { languageOfPath } from "#languages/descriptions";
import { onChangedLines } from "../engine/changed-lines";
import { FileError } from "../workspace/file-error";
import { GitError } from "../workspace/git";
import { isNotebookPath, NOTEBOOK_LIMIT, NotebookFile } from "../workspace/notebook-file";
import { readTextFile } from "../workspace/text-file";
import { summaryOf } from "./advice-text";
import type { Editor } from "./editor";
import type { Content } from "./layout";
import type { OpenFiles } from "./open-files";
import type { AdviceSummary, Report, ReportedFinding, ReviewQuery } from "./protocol";
import { ReviewedFile } from "./reviewed-file";
import type { Surroundings } from "./surroundings";
import { pathOf, uriOf } from "./uris";

/** Makes one report for the review view. A file that is open is read as it is in the editor. */
export class Reporter {
  private reviewed = 0;
  private readonly findings: ReportedFinding[] = [];
  private readonly rules = new Map<string, AdviceSummary>();
  private readonly problems: Report["problems"][number][] = [];

  constructor(
    private readonly editor: Editor,
    private readonly files: OpenFiles,
    private readonly surroundings: Surroundings,
  ) {}

  async report(
    query: ReviewQuery,
    progress: WorkDoneProgressReporter,
    token: CancellationToken,
  ): Promise<Report> {
    progress.begin("Reviewing", 0, undefined, true);
    try {
      const uris = query.file ? [query.file] : await this.findFiles(query.onlyChanges);
      for (const [index, uri] of uris.entries()) {
        progress.report(
          Math.floor((100 * index) / uris.length),
          `${index} of ${uris.length} files`,
        );
        // Lets keystrokes and the cancellation in.
        await setImmediate();
        if (token.isCancellationRequested) {
          throw new ResponseError(LSPErrorCodes.RequestCancelled, "The review was cancelled.");
        }
        await this.addUri(uri, query);
      }
    } finally {
      progress.done();
    }
    const { reviewed, findings, problems } = this;
    return { files: reviewed, findings, problems, rules: [...this.rules.values()] };
  }

  private async findFiles(onlyChanges: boolean): Promise<string[]> {
    const { folders } = this.editor;
    if (folders.length === 0) {
      throw new ResponseError(LSPErrorCodes.RequestFailed, "No folder on disk is open.");
    }
    // Only what lies around open files is watched.
    this.surroundings.reload();
    const paths = new Set<string>();
    const failures: GitError[] = [];
    for (const folder of folders) {
      try {
        const found = onlyChanges ? await this.changedIn(folder) : await this.allIn(folder);
        for (const path of found) paths.add(path);
      } catch (error) {
        if (!(error instanceof GitError)) throw error;
        failures.push(error);
        this.problems.push({ file: uriOf(folder), reason: error.message });
      }
    }
    if (failures.length === folders.length) throw failures[0];
    const open = new Map(this.files.all().map(({ path, uri }) => [path, uri]));
    return [...paths].sort().map((path) => open.get(path) ?? uriOf(path));
  }

  private async allIn(folder: string): Promise<string[]> {
    const { defaults } = await this.editor.settingsOf(folder);
    const { files, troubles } = await this.surroundings.workspace.findFiles(folder, { defaults });
    for (const { path, reason } of troubles) this.problems.push({ file: uriOf(path), reason });
    return files;
  }

  /** Open files may have changes that git cannot see yet. */
  private async changedIn(folder: string): Promise<string[]> {
    const { baselines } = this.surroundings;
    const saved = await baselines.changedFiles(
      folder,
      (await this.editor.settingsOf(folder)).since,
    );
    const open = this.files.all().flatMap(({ path }) => path ?? []);
    return [
      ...saved.filter((path) => languageOfPath(path) ?? isNotebookPath(path)),
      ...open.filter((path) => this.editor.folderOf(path) === folder),
    ];
  }

  private async addUri(uri: string, query: ReviewQuery): Promise<void> {
    let file = this.files.get(uri);
    try {
      await this.addFile((file ??= this.read(uri)), query);
    } catch (error) {
      if (!(error instanceof FileError || error instanceof GitError)) throw error;
      this.problems.push({ file: uri, reason: error.message });
    } finally {
      if (!file?.isOpen) file?.dispose();
    }
  }

  private async addFile(file: ReviewedFile, query: ReviewQuery): Promise<void> {
    const baseline = query.onlyChanges ? await this.baselineOf(file) : undefined;
    const { analysis, skipped, trouble } = (await file.outcome()) ?? {};
    if (skipped && (trouble || query.file)) this.problems.push({ file: file.uri, reason: skipped });
    if (!analysis) return;
    this.reviewed++;
    const isWanted = baseline === undefined ? () => true : onChangedLines(baseline, analysis.tree);
    for (const finding of analysis.allFindings.filter(isWanted)) {
      const { rule, severity, message } = finding;
      const { cell, range } = analysis.layout.placeOf(finding) ?? {};
      if (!range) continue;
      const fix = finding.fix()?.safety;
      this.findings.push({ file: file.uri, cell, range, rule: rule.id, severity, message, fix });
      this.rules.set(rule.id, summaryOf(rule));
    }
  }

  private async baselineOf({ path }: ReviewedFile): Promise<string> {
    const { since } = await this.editor.settingsOf(this.editor.folderOf(path));
    return path ? this.surroundings.baselines.textOf(path, since) : "";
  }

  private read(uri: string): ReviewedFile {
    const path = pathOf(uri);
    const language = path && (isNotebookPath(path) ? "python" : languageOfPath(path));
    if (!path || !language) throw new FileError("it is not C++, Python, Kotlin or LaTeX");
    const content = contentOf(path);
    const loadContext = this.surroundings.of.bind(this.surroundings);
    return new ReviewedFile(uri, language, () => content, loadContext);
  }
}

function contentOf(path: string): Content {
  const document = (text: string): TextDocument => TextDocument.create(uriOf(path), "", 0, text);
  if (!isNotebookPath(path)) return document(readTextFile(path).text);
  const { cells } = new NotebookFile(readTextFile(path, NOTEBOOK_LIMIT).text);
  return cells.map((code) => (code === undefined ? undefined : document(code)));
}
