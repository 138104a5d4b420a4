import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import type { Neighbours, Summarizer } from "#syntax/source";
import { cached } from "./cache";
import { stampOf } from "./stamp";
import { readTextIfAny } from "./text-file";

const MOST_CACHED = { characters: 8_000_000, files: 20_000 };

export interface NeighbourOptions {
  /** The text of a document that is open in the editor, by its absolute path. */
  readonly openTexts?: (path: string) => string | undefined;
  /** For one run that writes nothing: each file and folder is then looked at only once. */
  readonly areUnchanging?: boolean;
}

/** What is known of one version of a file. */
interface Known {
  readonly path: string;
  /** Size and time, or the text of an open document. Undefined if there is no such file. */
  readonly stamp: string | undefined;
  readonly summaries: Map<Summarizer<unknown>, unknown>;
}

/** Reads a file again only when its size or time has changed, so it needs no watcher. */
export class CachedNeighbours implements Neighbours {
  private readonly files = new Map<string, Known>();
  private readonly texts = new Map<Known, string | undefined>();
  private readonly listings = new Map<string, readonly string[]>();
  private characters = 0;

  constructor(private readonly options: NeighbourOptions = {}) {}

  read(path: string): string | undefined {
    return this.options.openTexts?.(resolve(path)) ?? this.textOf(this.currentFile(path));
  }

  skim<Summary>(path: string, summarize: Summarizer<Summary>): Summary | undefined {
    const open = this.options.openTexts?.(resolve(path));
    const file = this.currentFile(path, open);
    return cached(file.summaries, summarize, () => {
      const text = open ?? this.textOf(file);
      return text === undefined ? undefined : summarize(text);
    }) as Summary | undefined;
  }

  list(folder: string): readonly string[] {
    if (!this.options.areUnchanging) return filesIn(folder);
    return cached(this.listings, folder, () => filesIn(folder));
  }

  private currentFile(given: string, openText?: string): Known {
    const known = this.files.get(given);
    if (known && this.options.areUnchanging) return known;
    const path = known?.path ?? resolve(given);
    const stamp = openText ?? stampOf(path);
    if (known && known.stamp === stamp) return known;
    if (this.files.size > MOST_CACHED.files) this.files.clear();
    const file = { path, stamp, summaries: new Map() };
    this.files.set(given, file);
    return file;
  }

  private textOf(file: Known): string | undefined {
    if (file.stamp === undefined) return undefined;
    return cached(this.texts, file, () => {
      if (this.characters > MOST_CACHED.characters) {
        this.texts.clear();
        this.characters = 0;
      }
      const text = readTextIfAny(file.path);
      this.characters += text?.length ?? 0;
      return text;
    });
  }
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(resolve(folder), { withFileTypes: true })
      .filter((entry) => !entry.isDirectory())
      .map(({ name }) => name)
      .sort();
  } catch {
    return [];
  }
}
