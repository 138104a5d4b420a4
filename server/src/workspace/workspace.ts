import { readdirSync, statSync, type Dirent } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { languageOfPath } from "#languages/descriptions";
import type { LoadedLanguage } from "#languages/registry";
import { loadKnowledge } from "#rules/knowledge";
import type { Rule } from "#rules/rule";
import type { LanguageId, Source } from "#syntax/source";
import type { Settings } from "../engine/settings";
import { languageOptionsOf, settingsFor, type Config } from "./config";
import { reasonOf } from "./file-error";
import { ForeignFiles } from "./foreign-files";
import { isGenerated } from "./generated";
import { matchesGlobs } from "./globs";
import { CachedNeighbours, type NeighbourOptions } from "./neighbours";
import { isNotebookPath } from "./notebook-file";
import { foldersUpFrom, pathInside, repositoryOf, withForwardSlashes } from "./paths";
import type { Problem } from "./problem";
import { Projects, type NearestConfig, type TeamRules } from "./projects";

/** All that it takes to review one document: `review({ ...source, text }, rules, settings)`. */
export interface Setup {
  readonly language: LoadedLanguage;
  /** The built-in rules of the language, and the team's. */
  readonly rules: readonly Rule[];
  readonly settings: Settings;
  readonly source: Omit<Source, "text">;
  readonly configPath?: string;
  /** In the config and the team rules. */
  readonly problems: readonly Problem[];
}

export interface Scope {
  /** The folder that the user opened or named. It is never skipped itself. */
  readonly root?: string;
  /** The editor's settings. Their globs start at `root`. */
  readonly defaults?: Config;
}

/** A path that could not be looked at, and why. */
export interface Trouble {
  readonly path: string;
  readonly reason: string;
}

const EXCLUDED = "the configuration excludes it";

/** What the files around a document say about how to review it. Both edges go through this. */
export class Workspace {
  readonly projects = new Projects();
  private readonly foreign = new ForeignFiles();
  private readonly neighbours: CachedNeighbours;

  constructor(options?: NeighbourOptions) {
    this.neighbours = new CachedNeighbours(options);
  }

  /** An untitled document has no path; it gets the config and the team rules of `root`, if any. */
  async setupFor(
    given: string | undefined,
    id: LanguageId,
    defaults: Config = {},
    root?: string,
  ): Promise<Setup> {
    const path = given && resolve(given);
    const folder = path ? dirname(path) : root;
    const [{ language, rules }, { configPath, config, teamRules, problems }] = await Promise.all([
      loadKnowledge(id),
      folder ? this.projectOf(folder, id) : NO_PROJECT,
    ]);
    const inner = path && configPath && pathInside(dirname(configPath), path);
    const source = {
      language: id,
      path: path && withForwardSlashes(path),
      options: languageOptionsOf(config, defaults),
      neighbours: path ? this.neighbours : undefined,
    };
    const settings = settingsFor(inner, config, defaults);
    return { language, rules: [...rules, ...teamRules], settings, source, configPath, problems };
  }

  /** With `only`, just the team rules of that language, and no other grammar is loaded. */
  async projectOf(folder: string, only?: LanguageId): Promise<NearestConfig & TeamRules> {
    const nearest = await this.projects.configOf(resolve(folder));
    const team = await this.projects.teamRulesOf(resolve(folder), only);
    return { ...nearest, ...team, problems: [...nearest.problems, ...team.problems] };
  }

  /** Why a document is left alone, as in "it is generated"; undefined if it is reviewed. */
  async whySkipped(given: string, text: string, scope: Scope = {}): Promise<string | undefined> {
    const path = resolve(given);
    const folders = foldersUpFrom(dirname(path));
    const opened = folders.find((folder) => scope.root && folder === resolve(scope.root));
    const root = opened ?? repositoryOf(dirname(path)) ?? (folders.at(-1) as string);
    for (const entry of [...folders.slice(0, folders.indexOf(root)).reverse(), path]) {
      const reason = await this.whyEntrySkipped(entry, entry !== path, { ...scope, root });
      if (reason) return reason;
    }
    return isGenerated(path, text) ? "it is generated" : undefined;
  }

  async isExcluded(path: string, isFolder = false, scope: Scope = {}): Promise<boolean> {
    const { configPath, config } = await this.projects.configOf(dirname(resolve(path)));
    const [globs, base] =
      config.exclude && configPath
        ? [config.exclude, dirname(configPath)]
        : [scope.defaults?.exclude, scope.root];
    // A file in an excluded folder may be taken back, so each has to be asked about.
    if (!globs || !base || (isFolder && globs.some((glob) => glob.startsWith("!")))) return false;
    const inner = pathInside(base, path);
    return inner !== undefined && matchesGlobs(inner, globs);
  }

  /**
   * The files to review in a folder, as absolute paths in order. Links to folders are not followed.
   * Whether a file is generated shows only in its text: ask `isGenerated` once it is read.
   */
  async findFiles(
    start: string,
    { defaults }: Scope = {},
  ): Promise<{ files: string[]; troubles: Trouble[] }> {
    const scope = { root: resolve(start), defaults };
    const files: string[] = [];
    const troubles: Trouble[] = [];
    const folders = [scope.root];
    for (const folder of folders) {
      let entries: Dirent[] = [];
      try {
        entries = readdirSync(folder, { withFileTypes: true });
      } catch (error) {
        troubles.push({ path: folder, reason: reasonOf(error) });
      }
      for (const entry of entries) {
        const path = join(folder, entry.name);
        const isFolder = entry.isDirectory();
        if (!isFolder && !isSourceFile(entry, path)) continue;
        if (await this.whyEntrySkipped(path, isFolder, scope)) continue;
        (isFolder ? folders : files).push(path);
      }
    }
    return { files: files.sort(), troubles };
  }

  /** Call when a file changed on disk. Without a path, everything is read afresh. */
  forget(path?: string): void {
    if (path && (languageOfPath(path) || isNotebookPath(path))) return;
    this.projects.forget();
    this.foreign.forget();
  }

  private async whyEntrySkipped(
    path: string,
    isFolder: boolean,
    scope: Scope & { root: string },
  ): Promise<string | undefined> {
    if (await this.isExcluded(path, isFolder, scope)) return EXCLUDED;
    return this.foreign.whyForeign(path, isFolder, scope.root);
  }
}

const NO_PROJECT: NearestConfig & TeamRules = { config: {}, teamRules: [], problems: [] };

function isSourceFile(entry: Dirent, path: string): boolean {
  if (!languageOfPath(path) && !isNotebookPath(path)) return false;
  if (!entry.isSymbolicLink()) return entry.isFile();
  try {
    // Editors mark an open file with a link to nowhere.
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    // Whoever reads it will say what is wrong with it.
    return true;
  }
}
