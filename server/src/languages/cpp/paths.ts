// Follows one property of one variable, such as "is null", along the paths through a function.
import { perTree } from "#syntax/memo";
import type { Node } from "#syntax/node";
import { firstIndexWhere } from "#syntax/search";
import { calleeOf } from "./calls";
import { callsUnseenFunction, canComplete, isEndless, mayNotReturn, targetOf } from "./flow";
import { FUNCTIONS, JUMPS, LOOPS } from "./kinds";
import {
  bodyOf,
  branchesOf,
  conditionOf,
  expressionOf,
  numberOf,
  operatorOf,
  statementsOf,
  unparenthesized,
} from "./structure";

/**
 * `certain` holds on every path. `possible` holds on some, and only until the next test, since a
 * later test often repeats an earlier one: `if (done) delete p; … if (!done) p->run();`.
 */
export type Certainty = "certain" | "possible";
export type Effect = "begins" | "ends" | undefined;

export interface Question {
  /** A function, or a scope in one. The property does not hold at its start. */
  readonly area: Node;
  /** The nodes that matter, in reading order. Each takes effect after what it contains. */
  readonly mentions: readonly Node[];
  /** Without it, `exits` is not complete. */
  readonly wantsExits?: boolean;
  effectOf(mention: Node): Effect;
  /** What the outcome of a test shows. The test is free of `!`, `&&` and `||`. */
  effectOfTest?(test: Node, outcome: boolean): Effect;
}

export interface Paths {
  /** The mentions that are reached with the property holding. */
  readonly holdsAt: ReadonlyMap<Node, Certainty>;
  /** The jumps that leave the area with the property holding; the area stands for its end. */
  readonly exits: ReadonlyMap<Node, Certainty>;
}

type State = Certainty | "absent" | "unreached";

/** Keeps a huge function from costing its size for each of its variables. */
const MOST_STEPS = 1500;
const BRANCHING = new Set([...LOOPS, "if_statement", "switch_statement", "try_statement"]);

const UNKNOWN: Paths = { holdsAt: new Map(), exits: new Map() };

export function followPaths(question: Question): Paths {
  // Half-typed code may lack any operand or branch.
  if (question.area.isBroken) return UNKNOWN;
  const walk = new Walk(question);
  record(walk.exits, question.area, walk.start());
  return walk.steps > MOST_STEPS ? UNKNOWN : walk;
}

const jumpsIn = perTree((tree) => tree.root.findAll([...JUMPS, "labeled_statement"]));

function join(left: State, right: State): State {
  if (left === "unreached") return right;
  return right === "unreached" || left === right ? left : "possible";
}

function doubted(state: State): State {
  return state === "possible" ? "absent" : state;
}

function after(effect: Effect, state: State): State {
  if (!effect || state === "unreached") return state;
  return effect === "begins" ? "certain" : "absent";
}

/** Joins the arms of a choice that may be exhaustive with the path that takes none of them. */
function withUnlikely(arms: State, skipped: State): State {
  return arms === "absent" ? arms : join(arms, skipped);
}

function record(places: Map<Node, Certainty>, node: Node, state: State): void {
  if (state === "certain" || state === "possible") places.set(node, state);
  else places.delete(node);
}

class Walk implements Paths {
  readonly holdsAt = new Map<Node, Certainty>();
  readonly exits = new Map<Node, Certainty>();
  steps = 0;
  private readonly mentioned: ReadonlySet<Node>;
  /** For each loop or `switch` being walked, the states at its `break`s and `continue`s. */
  private readonly targets = new Map<Node, { breaks: State; continues: State }>();

  constructor(private readonly question: Question) {
    this.mentioned = new Set(question.mentions);
  }

  /** Walks only from the first mention to the last, and further if the exits are wanted. */
  start(): State {
    const { area, mentions, wantsExits } = this.question;
    const isFunction = area.is(FUNCTIONS);
    if (!isFunction && !area.is("compound_statement")) return this.statement(area, "absent");
    const statements = isFunction ? bodyOf(area) : area.children;
    const [first, last] = [mentions[0]?.order ?? 0, mentions.at(-1)?.order ?? 0];
    let state = this.value(isFunction ? area.part("field_initializer_list") : undefined, "absent");
    for (
      let index = firstIndexWhere(statements, (it) => it.lastOrder >= first);
      index < statements.length;
      index++
    ) {
      const statement = statements[index] as Node;
      const holds = state === "certain" || state === "possible";
      if (++this.steps > MOST_STEPS || (statement.order > last && !(holds && wantsExits)))
        return "absent";
      state = this.statement(statement, state);
    }
    return state;
  }

  private block(statements: readonly Node[], before: State): State {
    let state = before;
    for (const statement of statements) {
      if (++this.steps > MOST_STEPS) return "unreached";
      state = this.statement(statement, state);
    }
    return state;
  }

  private statement(node: Node, state: State): State {
    if (node.is(["labeled_statement", "case_statement"]))
      return this.block(node.children.slice(node.part("default") ? 0 : 1), "absent");
    if (state === "unreached") return state;
    if (node.is("expression_statement")) {
      const next = this.value(node, state);
      if (!canComplete(node)) return "unreached";
      return next === "possible" && this.mayCheck(node) ? "absent" : next;
    }
    if (!node.containsAny(this.question.mentions) && !node.containsAny(jumpsIn(node.tree)))
      return !canComplete(node) ? "unreached" : node.is(BRANCHING) ? doubted(state) : state;
    if (node.is(LOOPS)) return this.loop(node, doubted(state));
    if (node.is(JUMPS)) return this.jump(node, this.value(node, state));
    switch (node.kind) {
      case "compound_statement":
      case "attributed_statement":
        return this.block(node.children, state);
      case "if_statement":
        return this.choice(node, state);
      case "switch_statement":
        return this.cases(node, doubted(this.value(node.get("condition"), state)));
      case "try_statement":
        return node
          .childrenOfKind("catch_clause")
          .map((clause) => this.arm(bodyOf(clause), "absent"))
          .reduce(join, this.block(bodyOf(node), state));
      default:
        return this.value(node, state);
    }
  }

  private mayCheck(statement: Node): boolean {
    return (
      mayNotReturn(statement) ||
      /assert|check|verify/i.test(calleeOf(expressionOf(statement)) ?? "")
    );
  }

  private jump(node: Node, state: State): State {
    const isLocal = node.is(["break_statement", "continue_statement"]);
    const target = isLocal ? this.targets.get(targetOf(node) as Node) : undefined;
    const mayBeCaught = node.is("throw_statement") && node.closest("try_statement", FUNCTIONS);
    if (target && node.is("break_statement")) target.breaks = join(target.breaks, state);
    else if (target) target.continues = join(target.continues, state);
    else if (!mayBeCaught && !node.is("goto_statement")) record(this.exits, node, state);
    return "unreached";
  }

  private arm(statements: readonly Node[], before: State): State {
    const state = this.block(statements, before);
    // Whether it returns is unknown, so this path is no evidence either way.
    return mayNotReturn(statements.at(-1)) ? after("ends", state) : state;
  }

  private choice(node: Node, before: State): State {
    const branches = branchesOf(node);
    let [taken, rest]: [State, State] = ["unreached", before];
    let mayLeave = false;
    for (const { clause, condition, body } of branches) {
      const prepared = this.value(clause.get("condition")?.get("initializer"), rest);
      const [ifTrue, ifFalse] = condition
        ? this.test(condition, prepared)
        : ([rest, "unreached"] as const);
      const end = this.arm(body, ifTrue);
      mayLeave ||= end === "certain" && callsUnseenFunction(body.at(-1));
      [taken, rest] = [join(taken, end), ifFalse];
    }
    const state = branches.length > 1 ? withUnlikely(taken, rest) : join(taken, rest);
    return mayLeave ? doubted(state) : state;
  }

  private cases(node: Node, before: State): State {
    const target = { breaks: "unreached" as State, continues: "unreached" as State };
    this.targets.set(node, target);
    let state: State = "unreached";
    let skipped = before;
    for (const label of bodyOf(node)) {
      const statements = statementsOf(label);
      const isDefault = label.part("default") !== undefined;
      const isIdle = isDefault && statements.every((it) => it.is("break_statement"));
      if (isDefault && !isIdle) skipped = "unreached";
      const end = statements.at(-1)?.is("break_statement")
        ? statements.length - 1
        : statements.length;
      state = this.arm(statements.slice(0, end), isIdle ? state : doubted(join(state, before)));
      state = this.block(statements.slice(end), state);
    }
    return withUnlikely(join(state, target.breaks), skipped);
  }

  /** The first pass learns what comes round again, and the second starts from both. */
  private loop(node: Node, before: State): State {
    const first = this.value(node.get("right"), this.value(node.get("initializer"), before));
    const once = this.pass(node, first);
    const head = join(first, doubted(once.again));
    return doubted((head === first ? once : this.pass(node, head)).done);
  }

  private pass(loop: Node, head: State): { again: State; done: State } {
    const target = { breaks: "unreached" as State, continues: "unreached" as State };
    this.targets.set(loop, target);
    const check = (state: State): readonly [State, State] => {
      const condition = conditionOf(loop);
      if (isEndless(loop)) return [state, "unreached"];
      if (!condition) return [this.value(loop.get("declarator"), state), state];
      // The loop's own test lets the first pass in, so it casts no doubt on what held before.
      return condition.containsAny(this.question.mentions)
        ? this.test(condition, state, (it) => it)
        : [state, state];
    };
    if (loop.is("do_statement")) {
      const end = this.block(bodyOf(loop), head);
      const [again, done] = check(join(end, target.continues));
      return { again, done: join(done, target.breaks) };
    }
    const [entered, done] = check(head);
    const end = this.block(bodyOf(loop), entered);
    const again = this.value(loop.get("update"), join(end, target.continues));
    return { again, done: join(done, target.breaks) };
  }

  /** The states if the condition is true and if it is false. */
  private test(condition: Node, state: State, settle = doubted): readonly [State, State] {
    const node = unparenthesized(condition);
    const [left, right] = node.children as [Node, Node];
    const operator = operatorOf(node);
    if (operator === "!") {
      const [ifTrue, ifFalse] = this.test(left, state, settle);
      return [ifFalse, ifTrue];
    }
    if (operator === "&&" || operator === "||") {
      const [leftTrue, leftFalse] = this.test(left, state, settle);
      const [ifTrue, ifFalse] = this.test(right, doubted(operator === "&&" ? leftTrue : leftFalse));
      return operator === "&&"
        ? [ifTrue, doubted(join(leftFalse, ifFalse))]
        : [doubted(join(leftTrue, ifTrue)), ifFalse];
    }
    if (node.is("true") || numberOf(node)) return [state, "unreached"];
    if (node.is("false") || numberOf(node) === 0) return ["unreached", state];
    const next = settle(this.value(node, state));
    const given = (outcome: boolean): State =>
      after(this.question.effectOfTest?.(node, outcome), next);
    return [given(true), given(false)];
  }

  private value(node: Node | undefined, before: State): State {
    if (!node?.containsAny(this.question.mentions)) return before;
    let state = before;
    if (node.is("conditional_expression")) {
      const [ifTrue, ifFalse] = this.test(node.get("condition") as Node, state);
      state = doubted(
        join(
          this.value(node.get("consequence"), ifTrue),
          this.value(node.get("alternative"), ifFalse),
        ),
      );
    } else if (node.is("binary_expression") && ["&&", "||"].includes(operatorOf(node) ?? "")) {
      state = doubted(join(...this.test(node, state)));
    } else {
      const isRightFirst = node.is([
        "assignment_expression",
        "init_declarator",
        "field_initializer",
      ]);
      for (const child of isRightFirst ? node.children.toReversed() : node.children)
        state = this.value(child, state);
    }
    if (!this.mentioned.has(node)) return state;
    record(this.holdsAt, node, state);
    return after(this.question.effectOf(node), state);
  }
}
