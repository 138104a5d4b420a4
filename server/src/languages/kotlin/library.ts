// What is known about the standard library, kotlinx.coroutines and Room.
import { words } from "#syntax/search";

function table(rows: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(
    Object.entries(rows).flatMap(([type, names]) => [...words(names)].map((name) => [name, type])),
  );
}

export const INTEGERS = words("Int Long Short Byte");
export const NUMBERS: ReadonlySet<string> = new Set([...INTEGERS, "Double", "Float"]);
export const LISTS = words("List MutableList ArrayList LinkedList");
export const SETS = words("Set MutableSet HashSet LinkedHashSet TreeSet");
export const MAPS = words(
  "Map MutableMap HashMap LinkedHashMap TreeMap SortedMap NavigableMap ConcurrentMap ConcurrentHashMap",
);
export const ARRAYS = words(
  "Array IntArray LongArray ShortArray ByteArray CharArray DoubleArray FloatArray BooleanArray",
);
export const COLLECTIONS: ReadonlySet<string> = new Set([
  ...LISTS,
  ...SETS,
  ...MAPS,
  "Collection",
  "MutableCollection",
  "Iterable",
  "ArrayDeque",
]);

/** The types that functions without a receiver return. */
export const FACTORY_TYPES = table({
  List: "listOf emptyList listOfNotNull buildList",
  MutableList: "mutableListOf",
  ArrayList: "arrayListOf",
  Set: "setOf emptySet buildSet",
  MutableSet: "mutableSetOf",
  HashSet: "hashSetOf",
  Map: "mapOf emptyMap buildMap",
  MutableMap: "mutableMapOf",
  HashMap: "hashMapOf",
  LinkedHashMap: "linkedMapOf",
  Array: "arrayOf emptyArray arrayOfNulls",
  IntArray: "intArrayOf",
  LongArray: "longArrayOf",
  ByteArray: "byteArrayOf",
  CharArray: "charArrayOf",
  DoubleArray: "doubleArrayOf",
  BooleanArray: "booleanArrayOf",
  Sequence: "sequenceOf sequence generateSequence",
  Flow: "flow flowOf channelFlow callbackFlow",
  String: "buildString readln",
  "String?": "readLine readlnOrNull",
});

/** Members whose name settles their type, whatever they are called on. */
export const MEMBER_TYPES = table({
  String: "toString joinToString uppercase lowercase readText trimIndent trimMargin",
  Int: "toInt hashCode compareTo roundToInt",
  "Int?": "toIntOrNull",
  Long: "toLong",
  "Long?": "toLongOrNull",
  Double: "toDouble",
  "Double?": "toDoubleOrNull",
  Float: "toFloat",
  Boolean:
    "isEmpty isNotEmpty isBlank isNotBlank isNullOrEmpty isNullOrBlank equals startsWith endsWith containsKey toBoolean",
  List: "toList readLines",
  MutableList: "toMutableList",
  Set: "toSet",
  MutableSet: "toMutableSet",
  Map: "toMap",
  MutableMap: "toMutableMap",
  Sequence: "asSequence walkTopDown walkBottomUp",
  Flow: "asFlow",
  Array: "toTypedArray",
  IntArray: "toIntArray",
  ByteArray: "toByteArray",
  CharArray: "toCharArray",
});

/** Members of strings, collections and arrays. `same` is the receiver's own sort of collection. */
export const CONTAINER_MEMBER_TYPES = table({
  Int: "size length count lastIndex indexOf lastIndexOf indexOfFirst",
  Boolean: "contains any all none",
  List: "map mapNotNull mapIndexed flatMap split lines zip chunked",
  same: `filter filterNot filterNotNull sorted sortedBy sortedDescending sortedByDescending sortedWith
    reversed distinct drop take dropLast takeLast trim substring replace padStart padEnd removePrefix removeSuffix`,
  element: "first last single random removeAt getValue",
  "element?": "firstOrNull lastOrNull singleOrNull find getOrNull maxOrNull minOrNull",
  Map: "associate associateBy associateWith groupBy mapValues mapKeys",
  IntRange: "indices",
});

/** The methods that every class has, and that a data class generates. */
export const METHODS_OF_ANY = words("equals hashCode toString");

/** Without a receiver, they read a line from the console. */
export const CONSOLE_READERS = words("readln readLine readlnOrNull");

/** The annotations of the functions that Room implements. */
export const ROOM_QUERIES = words("Query Insert Update Delete Upsert");

export const MUTATING_METHODS = words(`
  add addAll addFirst addLast remove removeAt removeAll removeIf removeFirst removeLast removeFirstOrNull
  removeLastOrNull retainAll clear put putAll putIfAbsent getOrPut set sort sortBy sortWith
  sortDescending sortByDescending reverse shuffle fill replaceAll merge compute computeIfAbsent`);

/** Their lambda has a receiver, or no parameter at all, and so no `it`. */
export const RECEIVER_SCOPE_FUNCTIONS = words(`
  apply run with runCatching buildString buildList buildSet buildMap launch async withContext
  coroutineScope supervisorScope runBlocking lazy synchronized getOrPut`);

/** They run their lambda on the spot, so that it may suspend and `return` as its caller does. */
export const INLINE_FUNCTIONS = words(`
  let also apply run with use takeIf takeUnless repeat runCatching onFailure onSuccess getOrElse
  getOrPut forEach forEachIndexed map mapNotNull mapIndexed flatMap filter filterNot any all none
  first firstOrNull find count sumOf fold associate associateBy associateWith groupBy buildString
  buildList buildSet buildMap withLock measureTimeMillis measureTime onEach useLines`);

/** On a sequence, stream or flow they only describe a step, which runs when the result is consumed. */
export const LAZY_STEPS = words(
  "map mapNotNull mapIndexed flatMap filter filterNot onEach takeWhile dropWhile",
);

/** Their lambda gets each element in turn. */
export const ELEMENT_FUNCTIONS: ReadonlySet<string> = new Set([
  ...LAZY_STEPS,
  ...words(
    "forEach any all none count first firstOrNull find sumOf associate associateBy associateWith groupBy sortedBy",
  ),
]);

/** The builders whose result is a handle on the new coroutine. */
export const HANDLE_TYPES = table({ Job: "launch", Deferred: "async" });

/** Their lambda is a suspending one. */
export const COROUTINE_BUILDERS = words(`
  launch async withContext coroutineScope supervisorScope runBlocking runTest withTimeout
  withTimeoutOrNull flow channelFlow callbackFlow produce LaunchedEffect repeatOnLifecycle
  collect collectLatest`);
