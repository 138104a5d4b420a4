/** The first index at which `isPast` holds, given that it holds for every later item too. */
export function firstIndexWhere<T>(items: readonly T[], isPast: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

export function addTo<T, Key>(groups: Map<Key, T[]>, key: Key, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** The members of several groups, in a new list. */
export function collect<T, Key>(groups: ReadonlyMap<Key, readonly T[]>, keys: Iterable<Key>): T[] {
  let members: T[] = [];
  for (const key of keys) {
    const group = groups.get(key);
    if (group) members = members.concat(group);
  }
  return members;
}

/** A set of the words in a text: keeps long tables of names readable. */
export function words(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/).map(interned));
}

/** A property's key is the same string object as an equal literal, so it compares at a glance. */
export function interned(text: string): string {
  // Without a prototype it is a plain table, and needs no new shape for each key.
  const holder = Object.create(null) as Record<string, boolean>;
  holder[text] = true;
  return Object.keys(holder)[0] as string;
}

const LONGEST_COPIED_SLICE = 12;

/** For a slice that outlives its version of a document, all of which it would keep in memory. */
export function detached(slice: string): string {
  // Joining makes a string with characters of its own.
  return slice.length <= LONGEST_COPIED_SLICE ? slice : [slice[0], slice.slice(1)].join("");
}
