/** Far above what people write; `docs/limits.md` states them for users. */
export const LIMITS = {
  characters: 2_000_000,
  nodes: 1_000_000,
  nesting: 500,
  findings: 100_000,
  seconds: 10,
} as const;

/** A document is not reviewed, for the reason in the message. */
export class LimitError extends Error {}

export function tooLarge(): LimitError {
  const limit = LIMITS.characters.toLocaleString("en");
  return new LimitError(`it is over the size limit of ${limit} characters`);
}

export function tooDense(): LimitError {
  const limit = LIMITS.nodes.toLocaleString("en");
  return new LimitError(`it is over the limit of ${limit} words, signs and constructs`);
}

export function tooDeep(): LimitError {
  return new LimitError(`it is nested deeper than the limit of ${LIMITS.nesting} levels`);
}

export function tooManyFindings(): LimitError {
  const limit = LIMITS.findings.toLocaleString("en");
  return new LimitError(`it is over the limit of ${limit} findings`);
}

export function tooSlow(): LimitError {
  return new LimitError(`it takes longer than the time limit of ${LIMITS.seconds} seconds`);
}
