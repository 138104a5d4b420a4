/** About 50 MB of trees and facts: more than the files that one person has in view. */
const MOST_CHARACTERS = 600_000;

interface Holder {
  /** Lets go of its trees, and will parse afresh when it is next asked. */
  release(): void;
}

/** Bounds the memory of any number of open files: only the latest to be reviewed keep their trees. */
export class TreeBudget {
  /** The longest untouched comes first. */
  private readonly sizes = new Map<Holder, number>();

  /** Makes room for a file that is about to be parsed, however large it is. */
  claim(holder: Holder, characters: number): void {
    this.sizes.delete(holder);
    let total = [...this.sizes.values()].reduce((sum, size) => sum + size, characters);
    for (const [other, size] of this.sizes) {
      if (total <= MOST_CHARACTERS) break;
      this.sizes.delete(other);
      other.release();
      total -= size;
    }
    this.sizes.set(holder, characters);
  }

  forget(holder: Holder): void {
    this.sizes.delete(holder);
  }
}
