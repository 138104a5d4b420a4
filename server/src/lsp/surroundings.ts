import { dirname, join } from "node:path";
import { URI } from "vscode-uri";
import { isTeamRule } from "#rules/rule";
import type { RuleErrorHandler } from "../engine/finding";
import { CONFIG_NAME } from "../workspace/config";
import { Baselines, GitError } from "../workspace/git";
import { foldersUpFrom, repositoryOf } from "../workspace/paths";
import { TEAM_RULES_FOLDER } from "../workspace/team-rules";
import { Workspace, type Setup } from "../workspace/workspace";
import type { Editor } from "./editor";
import type { EditorSettings } from "./editor-settings";
import type { OpenFiles } from "./open-files";
import { Poller, signsOfCommit } from "./poller";
import type { ReviewedFile } from "./reviewed-file";

/** All that a file's review depends on, bar its text. */
export interface Context {
  readonly settings: EditorSettings;
  /** Its workspace folder. */
  readonly root: string | undefined;
  /** Absent if the file is skipped, so that no grammar is loaded for it. */
  readonly setup?: Setup;
  readonly skipped?: string;
  /** The file's text in git, if advice is kept to changed lines. */
  readonly baseline?: string;
  readonly gitProblem?: string;
  readonly logRuleError: RuleErrorHandler;
}

/** Reads what lies around a file: settings, config, team rules and git. */
export class Surroundings {
  readonly workspace: Workspace;
  private readonly git = new Baselines();
  private readonly poller = new Poller(() => this.reload());

  constructor(
    private readonly editor: Editor,
    private readonly files: OpenFiles,
  ) {
    this.workspace = new Workspace({ openTexts: (path) => files.documentAtPath(path)?.getText() });
  }

  /** Throws a `GitError` where git may not be run. */
  get baselines(): Baselines {
    if (!this.editor.options.isUntrusted) return this.git;
    throw new GitError("Git is run only in a trusted workspace.");
  }

  async of(file: ReviewedFile): Promise<Context> {
    const { path, language } = file;
    const root = this.editor.folderOf(path);
    if (file.isOpen) this.watchProjectOf(path ? dirname(path) : root);
    const settings = await this.editor.settingsOf(root);
    const { defaults } = settings;
    const context = { settings, root, logRuleError: this.logRuleError };
    const skipped = settings.enable
      ? path && (await this.workspace.whySkipped(path, "", { root, defaults }))
      : "secondLook.enable is off";
    if (skipped) return { ...context, skipped };

    const [setup, changes] = await Promise.all([
      this.workspace.setupFor(path, language, defaults, root),
      settings.onlyChangedLines && file.isOpen ? this.changesOf(path, settings.since) : {},
    ]);
    // A file that is not on disk still has a name, which tells a header or a package apart.
    const { scheme, path: name } = URI.parse(file.uri);
    const source = path || scheme === "untitled" ? setup.source : { ...setup.source, path: name };
    return { ...context, ...changes, setup: { ...setup, source } };
  }

  /** Reads everything afresh, and reviews the open files again. */
  reload(): void {
    this.workspace.forget();
    this.git.forget();
    this.poller.clear();
    this.files.refresh();
  }

  private watchProjectOf(folder: string | undefined): void {
    if (!folder) return;
    for (const above of foldersUpFrom(folder)) {
      this.poller.watch([join(above, CONFIG_NAME), join(above, TEAM_RULES_FOLDER)]);
    }
    this.poller.watch(this.workspace.projects.teamRulePathsOf(folder));
  }

  private async changesOf(
    path: string | undefined,
    since: string,
  ): Promise<Pick<Context, "baseline" | "gitProblem">> {
    if (path === undefined) return { baseline: "" };
    const repository = repositoryOf(dirname(path));
    this.poller.watch(signsOfCommit(repository ?? this.editor.folderOf(path) ?? dirname(path)));
    if (!repository) return { gitProblem: "This file is not in a git repository." };
    try {
      return { baseline: await this.baselines.textOf(path, since) };
    } catch (error) {
      if (error instanceof GitError) return { gitProblem: error.message };
      throw error;
    }
  }

  private readonly logRuleError: RuleErrorHandler = (rule, error) => {
    const { message, stack } = error as Error;
    if (isTeamRule(rule)) this.editor.logOnce("warn", `${rule.id} was left out: ${message}`);
    else this.editor.logOnce("error", `${rule.id} failed: ${stack}`);
  };
}
