import type { Edit } from "#syntax/edits";
import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import type { Span } from "#syntax/source";
import { Reader } from "./reader";

/** The stretch between two blank lines outside all groups and environments but `document`. */
export interface Passage extends Span {
  /** How far the scanner may have looked ahead while it read the passage. */
  readonly reach: number;
  readonly state: string;
  readonly nodes: readonly Node[];
  readonly comments: readonly Node[];
}

/** The passages of a document's last version, and the edit that was made since. */
export interface EarlierPassages {
  readonly passages: readonly Passage[];
  readonly edit: Edit;
}

/** What the scanner has in mind at a blank line. */
export interface Checkpoint {
  /** All that decides how the text from here on is read. */
  readonly state: string;
  /** The number of errors and syntax changes so far, which a passage has no place for. */
  readonly events: number;
}

interface Opening extends Checkpoint {
  readonly out: Node[];
  readonly start: number;
  readonly firstNode: number;
  readonly firstComment: number;
}

/** The scanner's patterns look no further past the next paragraph than this. */
const LOOKAHEAD = 200;

/** Lets the scanner skip the passages that an edit left alone, by taking over their nodes. */
export class PassageRecycler {
  readonly passages: Passage[] = [];
  private opening: Opening | undefined;

  constructor(private readonly earlier?: EarlierPassages) {}

  /** To be called after each blank line between passages. May add to `out` and move the reader. */
  turn(reader: Reader, out: Node[], { state, events }: Checkpoint): void {
    const { opening } = this;
    if (opening?.out === out && opening.state === state && opening.events === events) {
      this.passages.push({
        start: opening.start,
        end: reader.at,
        reach: reader.startOfNextParagraph() + LOOKAHEAD,
        state,
        nodes: out.slice(opening.firstNode),
        comments: reader.comments.slice(opening.firstComment),
      });
    }
    while (this.earlier && this.takeOver(reader, out, state, this.earlier));
    const [firstNode, firstComment] = [out.length, reader.comments.length];
    this.opening = { out, state, events, start: reader.at, firstNode, firstComment };
  }

  private takeOver(
    reader: Reader,
    out: Node[],
    state: string,
    { passages, edit }: EarlierPassages,
  ): boolean {
    const isAfterEdit = reader.at > edit.start + edit.text.length;
    const shift = isAfterEdit ? edit.start + edit.text.length - edit.end : 0;
    const start = reader.at - shift;
    const old = passages[firstIndexWhere(passages, (it) => it.start >= start)];
    if (old?.start !== start || old.state !== state) return false;
    if (!isAfterEdit && old.reach >= edit.start) return false;
    // The tree moves these to their new offsets.
    for (const node of old.nodes) out.push(node);
    for (const comment of old.comments) {
      comment.start += shift;
      comment.end += shift;
      reader.comments.push(comment);
    }
    this.passages.push({
      ...old,
      start: reader.at,
      end: old.end + shift,
      reach: old.reach + shift,
    });
    reader.at = old.end + shift;
    return true;
  }
}
