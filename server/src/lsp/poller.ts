import { join, resolve } from "node:path";
import { cached } from "../workspace/cache";
import { stampOf } from "../workspace/stamp";
import { readTextIfAny } from "../workspace/text-file";

const INTERVAL = 1000;
const USUAL_PATHS = 500;

/**
 * Notices what an editor's watcher misses: `.git`, files above the open folder, and on Linux the
 * contents of a folder that was created together with its parent. Some editors watch nothing.
 */
export class Poller {
  private readonly stamps = new Map<string, string | undefined>();
  private mostPaths = USUAL_PATHS;

  constructor(onChange: () => void) {
    setInterval(() => this.isOutdated() && onChange(), INTERVAL).unref();
  }

  /** Call before reading the paths, which need not exist. */
  watch(paths: readonly string[]): void {
    for (const path of paths) cached(this.stamps, path, () => stampOf(path));
  }

  clear(): void {
    this.stamps.clear();
  }

  private isOutdated(): boolean {
    // Starting afresh sheds the paths of files that were closed long ago.
    if (this.stamps.size > this.mostPaths) {
      this.mostPaths = 2 * this.stamps.size;
      return true;
    }
    return [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }
}

/** A commit, checkout, reset or rebase writes to one of these. */
export function signsOfCommit(repository: string): string[] {
  // In a linked work tree or a submodule, `.git` is a file that names the real folder.
  const linked = /^gitdir: (.+)$/m.exec(readTextIfAny(join(repository, ".git")) ?? "")?.[1];
  return ["HEAD", "logs/HEAD"].map((sign) => resolve(repository, linked ?? ".git", sign));
}
