import {
  Emitter,
  NotebookCellKind,
  NotebookDocuments,
  TextDocuments,
  type Connection,
  type NotebookDocument,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { languageOfEditorId, languageOfPath } from "#languages/descriptions";
import type { Analysis } from "./analysis";
import { Echoes } from "./echoes";
import type { PeerDiagnostics } from "./protocol";
import { ReviewedFile, type ContextLoader } from "./reviewed-file";
import { TreeBudget } from "./tree-budget";
import { pathOf } from "./uris";

/** Neovim's and Emacs's names for a `.tex` file that they do not take for LaTeX. */
const VAGUE_TEX_IDS = ["plaintex", "plain-tex"];

/** The files and notebooks that are open in the editor, kept in step with it. */
export class OpenFiles {
  /** Those that are not reviewed too, such as a config file. */
  readonly documents = new TextDocuments(TextDocument);
  private readonly notebooks = new NotebookDocuments(TextDocument);
  private readonly files = new Map<string, ReviewedFile>();
  private readonly byPath = new Map<string, TextDocument>();
  private readonly budget = new TreeBudget();
  private readonly due = new Emitter<ReviewedFile>();
  private readonly closed = new Emitter<ReviewedFile>();
  private readonly refreshed = new Emitter<void>();
  /** A file's diagnostics no longer hold. */
  readonly onDue = this.due.event;
  readonly onClose = this.closed.event;
  readonly onRefresh = this.refreshed.event;

  constructor(
    connection: Connection,
    private readonly loadContext: ContextLoader,
  ) {
    const { documents, notebooks } = this;
    documents.onDidOpen(({ document }) => this.openDocument(document));
    documents.onDidChangeContent(({ document }) => this.edited(document.uri));
    documents.onDidClose(({ document }) => {
      this.byPath.delete(pathOf(document.uri) ?? "");
      this.close(document.uri);
    });
    notebooks.onDidOpen((notebook) => this.openNotebook(notebook));
    notebooks.onDidChange(({ notebookDocument }) => this.openNotebook(notebookDocument));
    notebooks.onDidClose(({ uri }) => this.close(uri));
    notebooks.cellTextDocuments.onDidChangeContent(({ document }) => this.edited(document.uri));
    connection.onNotification("secondLook/peerDiagnostics", (it: PeerDiagnostics) => this.hear(it));
    documents.listen(connection);
    notebooks.listen(connection);
  }

  all(): ReviewedFile[] {
    return [...this.files.values()];
  }

  /** By its own URI, or that of one of its cells. */
  get(uri: string): ReviewedFile | undefined {
    return this.files.get(this.notebooks.findNotebookDocumentForCell(uri)?.uri ?? uri);
  }

  async analysisOf(uri: string): Promise<Analysis | undefined> {
    return (await this.get(uri)?.outcome())?.analysis;
  }

  documentAtPath(path: string): TextDocument | undefined {
    return this.byPath.get(path);
  }

  /** Reviews a file again, as its text or a neighbour's has changed. */
  reviewAgain(file: ReviewedFile): void {
    file.forgetReview();
    this.due.fire(file);
  }

  /** Reviews every file again, as what lies around them has changed. */
  refresh(): void {
    for (const file of this.files.values()) {
      file.forgetContext();
      this.due.fire(file);
    }
    this.refreshed.fire();
  }

  private openDocument(document: TextDocument): void {
    const { uri, languageId } = document;
    const path = pathOf(uri);
    if (path) this.byPath.set(path, document);
    const isVague = VAGUE_TEX_IDS.includes(languageId);
    const language = isVague ? languageOfPath(uri) : languageOfEditorId(languageId);
    this.close(uri);
    if (!language || uri.startsWith("git:")) return;
    this.files.set(
      uri,
      new ReviewedFile(uri, language, () => document, this.loadContext, this.budget),
    );
  }

  private openNotebook(notebook: NotebookDocument): void {
    const { uri } = notebook;
    if (uri.startsWith("git:")) return;
    const cells = (): (TextDocument | undefined)[] =>
      notebook.cells.map((cell) => {
        const document = this.notebooks.getCellTextDocument(cell);
        const isPython = cell.kind === NotebookCellKind.Code && document?.languageId === "python";
        return isPython ? document : undefined;
      });
    if (!this.files.has(uri) && cells().some(Boolean)) {
      this.files.set(uri, new ReviewedFile(uri, "python", cells, this.loadContext, this.budget));
    }
    this.edited(uri);
  }

  private edited(uri: string): void {
    const file = this.get(uri);
    file?.echoes.get(uri)?.followEdit();
    if (file) this.reviewAgain(file);
  }

  private close(uri: string): void {
    const file = this.files.get(uri);
    if (!file) return;
    this.files.delete(uri);
    file.dispose();
    this.closed.fire(file);
  }

  private hear({ uri, diagnostics }: PeerDiagnostics): void {
    const file = this.get(uri);
    const document = this.documents.get(uri) ?? this.notebooks.cellTextDocuments.get(uri);
    if (!file || !document) return;
    file.echoes.set(uri, new Echoes(document, diagnostics));
    this.due.fire(file);
  }
}
