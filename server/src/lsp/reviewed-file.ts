import { LimitError, LIMITS } from "#syntax/limits";
import type { ParserOptions } from "#syntax/parser";
import type { LanguageId } from "#syntax/source";
import type { RuleErrorHandler } from "../engine/finding";
import { NotebookReviewer } from "../engine/notebook";
import { Reviewer } from "../engine/reviewer";
import { isGenerated } from "../workspace/generated";
import { stayLight } from "../workspace/v8-tuning";
import type { Setup } from "../workspace/workspace";
import { Analysis } from "./analysis";
import type { Echoes } from "./echoes";
import { Layout, type Content } from "./layout";
import type { Context } from "./surroundings";
import type { TreeBudget } from "./tree-budget";
import { pathOf } from "./uris";

export type ContextLoader = (file: ReviewedFile) => Promise<Context>;

/** What came of looking at a file: an analysis, or the reason why there is none. */
export interface Outcome {
  readonly layout: Layout;
  readonly context: Context;
  readonly analysis?: Analysis;
  readonly skipped?: string;
  /** A limit that was met, or a rule that failed. */
  readonly trouble?: string;
}

/** A file or notebook, with its parsers and its latest review. Call `dispose` when done. */
export class ReviewedFile {
  readonly path: string | undefined;
  /** By the URI of a document or cell. */
  readonly echoes = new Map<string, Echoes>();
  private context: Promise<Context> | undefined;
  private latest: Outcome | undefined;
  /** Those that still hold. One that was released is among them, for whoever has it in hand. */
  private current = new WeakSet<Outcome>();
  private reviewers: { readonly main: Reviewer; readonly scratch: Reviewer } | undefined;
  private ruleTrouble: string | undefined;
  private isDisposed = false;

  constructor(
    readonly uri: string,
    readonly language: LanguageId,
    private readonly content: () => Content,
    private readonly loadContext: ContextLoader,
    /** Absent for a file that is only read for a report. */
    private readonly budget?: TreeBudget,
  ) {
    this.path = pathOf(uri);
  }

  get isOpen(): boolean {
    return this.budget !== undefined;
  }

  /**
   * The review of the text as it is when the promise settles; nothing once the file is closed.
   * The next review takes this one's tree apart, so after an `await` ask `isCurrent` first.
   */
  async outcome(): Promise<Outcome | undefined> {
    while (!this.isDisposed) {
      const loading = (this.context ??= this.loadContext(this));
      const context = await loading;
      if (this.context !== loading) continue;
      this.latest ??= this.review(context);
      this.current.add(this.latest);
      return this.latest;
    }
    return undefined;
  }

  isCurrent(outcome: Outcome): boolean {
    return this.current.has(outcome);
  }

  forgetReview(): void {
    this.latest = undefined;
    this.current = new WeakSet();
  }

  forgetContext(): void {
    this.context = undefined;
    this.forgetReview();
  }

  release(): void {
    this.latest = undefined;
    this.reviewers?.main.dispose();
    this.reviewers?.scratch.dispose();
  }

  dispose(): void {
    this.isDisposed = true;
    this.forgetContext();
    this.release();
    this.budget?.forget(this);
  }

  private review(context: Context): Outcome {
    const layout = new Layout(this.content());
    const { setup, skipped } = context;
    if (!setup) return { layout, context, skipped };
    if (this.path && isGenerated(this.path, layout.text)) {
      return { layout, context, skipped: "it is generated" };
    }
    if (layout.text.includes("\0")) return { layout, context, skipped: "it is a binary file" };
    // A file past the size limit is not parsed, and needs no room.
    if (layout.text.length <= LIMITS.characters) this.budget?.claim(this, layout.text.length);
    const { main, scratch } = (this.reviewers ??= {
      main: this.createReviewer(layout, setup, context, { recycles: true }),
      scratch: this.createReviewer(layout, setup, context),
    });
    this.ruleTrouble = undefined;
    try {
      const source = { ...setup.source, text: layout.text };
      const review = main.review(source, setup.rules, setup.settings);
      stayLight();
      const analysis = new Analysis(layout, review, context, setup, scratch);
      return { layout, context, analysis, trouble: this.ruleTrouble };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { layout, context, skipped: error.message, trouble: error.message };
    }
  }

  private createReviewer(
    layout: Layout,
    { language }: Setup,
    context: Context,
    options?: ParserOptions,
  ): Reviewer {
    const onRuleError: RuleErrorHandler = (rule, error) => {
      this.ruleTrouble = `${rule.id} was left out: ${(error as Error).message}.`;
      context.logRuleError(rule, error);
    };
    return new (layout.isNotebook ? NotebookReviewer : Reviewer)(language, onRuleError, options);
  }
}
