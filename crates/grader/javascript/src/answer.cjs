// Calls an answer for each question, and replies. Both are lists of words, such as `(encode A)` and `(bits 0 1)`, as
// judge's wire.rs describes.

const { isBuiltin } = require("node:module");
const { formatValue } = require("./given.cjs");
const { ComparisonCounter, watchedList } = require("./instruments.cjs");
const { Program } = require("./modules.cjs");
const { toBookName } = require("./names.cjs");
const { hasTreesLikeTheBook, objectTrees } = require("./review.cjs");
const { Tracer } = require("./tracer.cjs");
const { Trees } = require("./trees.cjs");
const { printing, redirectOutput, writeUnbuffered } = require("./wire.cjs");

/**
 * @typedef {object} Calling How to call the answer.
 * @property {string} entry The function to call, as the learner spells it.
 * @property {string} answer The function whose calls a trace reports, as the learner spells it.
 * @property {"own" | "swapped" | "callers"} takes Which arguments `entry` takes: the exercise's arguments, the same
 *   with the tree first, or the arguments of the book's function that calls the answer, such as `encode`.
 * @property {"lists" | "arrays" | "watched"} data Whether to pass the book's linked lists, arrays, or a special list
 *   that detects which of the two the answer expects.
 * @property {boolean} hasOwnCaller Whether the learner defines the book's function that calls the answer.
 * @property {string[]} unusedSelectors The book's selectors that the answer never uses, and that need not work.
 * @property {boolean} isCounting Whether comparisons of symbols are counted, for exercise 2.72.
 *
 * @typedef {Calling & import("./modules.cjs").Sources} Plan The learner's code and how to call it, as runtime.rs
 *   writes them to the file "program".
 * @typedef {unknown[]} Reply The words of a reply. The first is its kind.
 */

class Answer {
  counter = new ComparisonCounter();
  /** Whether the learner's code replaces the given `make_leaf_set`. */
  hasOwnLeafSet = false;
  /** @type {unknown} The last value that the answer threw on purpose, with `throw` or the book's `error`. */
  signalled = Symbol("nothing");
  /** @type {string[]} The tree that the next questions use, as words in postfix order. */
  treeWords = [];
  /** @type {unknown} `treeWords` as the learner's constructors build it, once it is needed. */
  builtTree;
  /** @type {Trees | undefined} The cached value of the `trees` getter. */
  knownTrees;
  /** The nodes that the answer has got to, or 0 until they are first counted. */
  visits = 0;
  /** @type {boolean | undefined} Whether trees are stored as objects, once that has been asked for. */
  hasObjectTrees;

  /** @param {Plan} plan @param {(...words: unknown[]) => void} send */
  constructor(plan, send) {
    this.plan = plan;
    this.send = send;
    this.tracer = new Tracer(send, plan.data === "arrays");
    const deliberate = (/** @type {unknown} */ thrown) => (this.signalled = thrown);
    this.program = new Program(plan, { deliberate, compared: this.counter.countComparison, tracer: this.tracer }, send);
  }

  /** Made on first use, because the learner's definitions have to be evaluated first. */
  get trees() {
    return (this.knownTrees ??= new Trees(this.program, this.plan.unusedSelectors));
  }

  /**
   * Sets the tree for the next questions, in postfix order: `A 4 B 2 +`.
   * @param {string[]} words
   */
  useTree(words) {
    [this.treeWords, this.builtTree] = [words, undefined];
    this.counter.alphabet = new Set(this.plan.isCounting ? words : []);
  }

  /**
   * If the answer throws, the reply says whether that was deliberate, a stack overflow or a crash.
   * @param {string} kind @param {string[]} words @returns {Reply}
   */
  replyTo(kind, words) {
    try {
      return this.runQuestion(kind, words);
    } catch (/** @type {any} */ thrown) {
      const text = thrown instanceof Error ? thrown.message : formatValue(thrown);
      const isDeliberate = thrown === this.signalled || thrown?.name === "AssertionError";
      this.tracer.reportFailure(
        this.program.locationFromStack(thrown?.stack),
        isDeliberate ? "throws an error" : "crashes",
      );
      if (isDeliberate) return ["refusal", `the error "${text}"`];
      if (thrown instanceof RangeError && text.includes("call stack")) return ["stack"];
      const uninstalled = thrown?.uninstalledPackage ? `;${thrown.uninstalledPackage.replace(/\s/g, "")}` : "";
      return ["crash", this.program.locationFromStack(thrown?.stack) + uninstalled, text];
    }
  }

  /**
   * Passes on anything that the learner's code throws.
   * @param {string} kind @param {string[]} words @returns {Reply}
   */
  runQuestion(kind, words) {
    const isBit = (/** @type {unknown} */ item) => item === 0 || item === 1;
    const isSymbol = (/** @type {unknown} */ item) => typeof item === "string" && /^\S+$/.test(item);
    switch (kind) {
      case "merge":
        return this.buildTreeReply(this.callMergeAnswer(words));
      case "leaf-set": {
        const leaves = this.trees.itemsIfValid(this.program.own["make-leaf-set"](this.buildPairs(words)), (leaf) =>
          this.trees.toWords(leaf),
        );
        return ["symbols", ...(leaves ?? []).map((leaf) => this.trees.toWords(leaf)?.[0])];
      }
      case "decode":
        return this.buildListReply(
          "symbols",
          isSymbol,
          this.callWithTree(this.watchIfRequested(this.toAnswerList(words.map(Number)))),
        );
      case "encode":
        // The answer takes a single symbol, so only the learner's `encode` can show how lists are read.
        if (this.plan.data === "watched" && this.plan.hasOwnCaller) return this.runQuestion("message", words);
        return this.buildListReply("bits", isBit, this.encodeSymbol(words[0]));
      case "message":
        if (!this.plan.hasOwnCaller) return ["not-asked"];
        return this.buildListReply(
          "bits",
          isBit,
          this.encodeMessage(this.watchIfRequested(this.toAnswerList(words)), this.currentTree()),
        );
      case "count":
        this.currentTree();
        this.counter.count = 0;
        this.encodeSymbol(words[0]);
        return ["number", this.counter.count];
      case "visits":
        return ["number", this.countVisits(words[0])];
      case "other-trees":
        this.hasObjectTrees ??= this.useObjectTrees();
        return this.hasObjectTrees ? this.runQuestion(words[0], words.slice(1)) : ["not-asked"];
      default:
        return ["not-asked"];
    }
  }

  /** @param {string} symbol */
  countVisits(symbol) {
    if (this.visits === 0) {
      this.program.wrapFunctionsNamed(["left-branch", "right-branch"], (_name, _spelling, select) => {
        return (/** @type {unknown} */ node) => (this.visits++, select(node));
      });
    }
    this.currentTree();
    this.visits = 1;
    this.encodeSymbol(symbol);
    return this.visits;
  }

  /** Evaluates the files again with other constructors and selectors. Returns whether that can be done. */
  useObjectTrees() {
    const { hooks, packages } = this.program;
    // An installed package may have selectors of its own, which cannot be replaced.
    if (!hasTreesLikeTheBook(this.trees) || ![...packages.keys()].every(isBuiltin)) return false;
    this.program = new Program(this.plan, hooks, () => {});
    this.program.packages = packages;
    this.program.overrides = objectTrees(this.program.given);
    this.program.evaluateDefinitions();
    [this.knownTrees, this.builtTree] = [undefined, undefined];
    return true;
  }

  /**
   * Builds a list of pairs from words such as `A 4 B 2`.
   * @param {string[]} words @param {(items: unknown[]) => unknown} listOf
   */
  buildPairs(words, listOf = (items) => this.toAnswerList(items)) {
    return listOf(words.flatMap((word, index) => (index % 2 ? [] : [listOf([word, Number(words[index + 1])])])));
  }

  /**
   * Calls the answer to 2.69 with a set of leaves or a list of pairs, whichever it takes.
   * @param {string[]} words
   */
  callMergeAnswer(words) {
    const { own } = this.program;
    if (this.plan.takes !== "own") return this.callEntry(this.watchIfRequested(this.buildPairs(words)));
    const leafSet = (/** @type {unknown} */ pairs) =>
      this.tracer.withReporting({ calls: false, steps: true }, () => own["make-leaf-set"](pairs));
    if (this.hasOwnLeafSet) return this.callEntry(leafSet(this.watchIfRequested(this.buildPairs(words))));
    const set = leafSet(this.buildPairs(words, (items) => own.list(...items)));
    return this.callEntry(
      this.plan.data === "arrays" ? this.trees.itemsIfValid(set, Boolean) : this.watchIfRequested(set),
    );
  }

  /** @param {string} symbol */
  encodeSymbol(symbol) {
    return this.callWithTree(
      this.plan.takes === "callers" ? this.watchIfRequested(this.toAnswerList([symbol])) : symbol,
    );
  }

  /**
   * Calls the learner's `encode`.
   * @param {unknown} message @param {unknown} tree
   */
  encodeMessage(message, tree) {
    return this.tracer.withReporting({ calls: true, steps: true }, () => this.program.own.encode(message, tree));
  }

  /**
   * Passes `value` and the current tree in the order that the answer takes them.
   * @param {unknown} value
   */
  callWithTree(value) {
    return this.plan.takes === "swapped"
      ? this.callEntry(this.currentTree(), value)
      : this.callEntry(value, this.currentTree());
  }

  /**
   * Calls `plan.entry`. During a trace, its calls and steps are reported.
   * @param {unknown[]} values
   */
  callEntry(...values) {
    return this.tracer.withReporting({ calls: true, steps: true }, () =>
      this.program.lookUpName(this.plan.entry)(...values),
    );
  }

  currentTree() {
    return (this.builtTree ??= this.trees.fromWords(this.treeWords));
  }

  /**
   * An array or a linked list, whichever the answer takes.
   * @param {unknown[]} items
   */
  toAnswerList(items) {
    return this.plan.data === "arrays" ? items : this.program.own.list(...items);
  }

  /**
   * If the grader asks which kind of list the answer expects, wraps `list` in a proxy that reports it.
   * @param {any} list
   */
  watchIfRequested(list) {
    if (this.plan.data !== "watched") return list;
    return watchedList(list, this.program, (kind) => this.send("other", kind));
  }

  /**
   * The reply has this `kind` if every item is valid, and otherwise the kind "other".
   * @param {string} kind @param {(item: unknown) => boolean} isValid @param {unknown} result
   */
  buildListReply(kind, isValid, result) {
    const items = this.trees.itemsIfValid(result, isValid);
    if (result instanceof Error) return ["other", `${result} (returned; write throw before it)`];
    return items ? [kind, ...items] : ["other", this.formatResult(result)];
  }

  /**
   * The reply's kind is "tree", "forest" for a list of trees, or "other".
   * @param {unknown} result
   */
  buildTreeReply(result) {
    const words = this.trees.toWords(result);
    if (words) return ["tree", ...words];
    const forest = this.trees.itemsIfValid(result, (node) => this.trees.toWords(node));
    return [...(forest?.length ? ["forest", forest.length] : ["other"]), this.formatResult(result)];
  }

  /** @param {unknown} result */
  formatResult(result) {
    this.tracer.trees = this.trees;
    return this.tracer.formatForEvent(result, 1);
  }
}

/**
 * Loads and checks the learner's code, and replies to `lines`. `marker` tells our messages from the answer's printing.
 * @param {Plan} plan @param {string} marker @param {string[]} lines
 */
async function answerQuestions(plan, marker, lines) {
  /** @param {unknown[]} words */
  const send = (...words) => writeUnbuffered(`\n${marker}(${words.join(" ").replace(/\s+/g, " ")})\n`);
  redirectOutput();
  Error.stackTraceLimit = 40;
  const answer = new Answer(plan, send);
  const { program } = answer;
  printing.isQuiet = true;
  await program.importPackages();

  send("ready");
  program.evaluateDefinitions();
  for (const definition of plan.definitions) {
    const failure = program.failureOf(definition);
    if (failure) send("failed", definition.number, failure);
  }
  const { trees } = answer;
  const disagreement = trees.findDisagreementWithBook();
  send(...(disagreement ? ["disagree", disagreement] : ["agree", ...trees.replaced]));
  answer.hasOwnLeafSet = program.own["make-leaf-set"] !== program.given["make-leaf-set"];

  const questions = lines.map((line) => line.slice(1, -1).split(" "));
  if (plan.isCounting) answer.counter.countBuiltInSearches();
  printing.isQuiet = false;
  for (const [kind, ...words] of questions) {
    if (kind === "tree") answer.useTree(words);
    else if (kind === "trace") answer.tracer.startTracing(program, answer.trees, toBookName(plan.answer), words);
    else if (kind !== "quiet") send(...answer.replyTo(kind, words));
    printing.isQuiet = kind === "quiet";
  }
}

module.exports = { answerQuestions };
