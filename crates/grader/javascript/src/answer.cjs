// Putting the questions to an answer. Each reply is a list of words.

const { written } = require("./given.cjs");
const { Counter, watchedList } = require("./instruments.cjs");
const { Program } = require("./modules.cjs");
const { bookName } = require("./names.cjs");
const { Tracer } = require("./tracer.cjs");
const { Trees } = require("./trees.cjs");
const { printing, takeOverOutput, write } = require("./wire.cjs");

/**
 * @typedef {object} Calling
 * @property {string} entry
 * @property {string} answer
 * @property {"own" | "swapped" | "callers"} takes
 * @property {"lists" | "arrays" | "watched"} data
 * @property {boolean} hasOwnCaller
 * @property {string[]} unusedSelectors
 * @property {boolean} isCounting
 *
 * @typedef {Calling & import("./modules.cjs").Sources} Plan
 * @typedef {unknown[]} Reply
 */

class Answer {
  counter = new Counter();
  hasOwnLeafSet = false;
  /** @type {unknown} The last thing that the answer threw on purpose. */
  signalled = Symbol("nothing");
  /** @type {string[]} */
  treeWords = [];
  /** @type {unknown} */
  builtTree;
  /** @type {Trees | undefined} */
  knownTrees;

  /** @param {Plan} plan @param {(...words: unknown[]) => void} send */
  constructor(plan, send) {
    this.plan = plan;
    this.send = send;
    this.tracer = new Tracer(send);
    const deliberate = (/** @type {unknown} */ thrown) => (this.signalled = thrown);
    this.program = new Program(plan, { deliberate, compared: this.counter.compared, tracer: this.tracer }, send);
  }

  get trees() {
    return (this.knownTrees ??= new Trees(this.program, this.plan.unusedSelectors));
  }

  /** @param {string[]} words */
  useTree(words) {
    [this.treeWords, this.builtTree] = [words, undefined];
    this.counter.alphabet = new Set(this.plan.isCounting ? words : []);
  }

  /** @param {string} kind @param {string[]} words @returns {Reply} */
  replyTo(kind, words) {
    try {
      return this.work(kind, words);
    } catch (/** @type {any} */ thrown) {
      const text = thrown instanceof Error ? thrown.message : written(thrown);
      const isDeliberate = thrown === this.signalled || thrown?.name === "AssertionError";
      this.tracer.reportFailure(this.program.locationIn(thrown?.stack), isDeliberate ? "throws an error" : "crashes");
      if (isDeliberate) return ["refusal", `the error "${text}"`];
      if (thrown instanceof RangeError && text.includes("call stack")) return ["stack"];
      const uninstalled = thrown?.uninstalledPackage ? `;${thrown.uninstalledPackage.replace(/\s/g, "")}` : "";
      return ["crash", this.program.locationIn(thrown?.stack) + uninstalled, text];
    }
  }

  /** @param {string} kind @param {string[]} words @returns {Reply} */
  work(kind, words) {
    const isBit = (/** @type {unknown} */ item) => item === 0 || item === 1;
    const isSymbol = (/** @type {unknown} */ item) => typeof item === "string" && /^\S+$/.test(item);
    switch (kind) {
      case "merge":
        return this.treeReply(this.merge(words));
      case "leaf-set": {
        const leaves = this.trees.listed(this.program.own["make-leaf-set"](this.pairs(words)), (leaf) =>
          this.trees.toWords(leaf),
        );
        return ["symbols", ...(leaves ?? []).map((leaf) => this.trees.toWords(leaf)?.[0])];
      }
      case "decode":
        return this.listReply("symbols", isSymbol, this.withTree(this.argument(this.listOf(words.map(Number)))));
      case "encode":
        // Only the learner's copy of `encode` takes a list.
        if (this.plan.data === "watched" && this.plan.hasOwnCaller) return this.work("message", words);
        return this.listReply("bits", isBit, this.encode(words[0]));
      case "message":
        if (!this.plan.hasOwnCaller) return ["not-asked"];
        return this.listReply("bits", isBit, this.encodeMessage(this.argument(this.listOf(words)), this.tree()));
      case "count":
        this.tree();
        this.counter.count = 0;
        this.encode(words[0]);
        return ["number", this.counter.count];
      default:
        return ["not-asked"];
    }
  }

  /** @param {string[]} words @param {(items: unknown[]) => unknown} listOf */
  pairs(words, listOf = (items) => this.listOf(items)) {
    return listOf(words.flatMap((word, index) => (index % 2 ? [] : [listOf([word, Number(words[index + 1])])])));
  }

  /** @param {string[]} words */
  merge(words) {
    const { own } = this.program;
    if (this.plan.takes !== "own") return this.call(this.argument(this.pairs(words)));
    const leafSet = (/** @type {unknown} */ pairs) =>
      this.tracer.reporting({ calls: false, steps: true }, () => own["make-leaf-set"](pairs));
    if (this.hasOwnLeafSet) return this.call(leafSet(this.argument(this.pairs(words))));
    const set = leafSet(this.pairs(words, (items) => own.list(...items)));
    return this.call(this.plan.data === "arrays" ? this.trees.listed(set, Boolean) : this.argument(set));
  }

  /** @param {string} symbol */
  encode(symbol) {
    return this.withTree(this.plan.takes === "callers" ? this.argument(this.listOf([symbol])) : symbol);
  }

  /** @param {unknown} message @param {unknown} tree */
  encodeMessage(message, tree) {
    return this.tracer.reporting({ calls: true, steps: true }, () => this.program.own.encode(message, tree));
  }

  /** @param {unknown} value */
  withTree(value) {
    return this.plan.takes === "swapped" ? this.call(this.tree(), value) : this.call(value, this.tree());
  }

  /** @param {unknown[]} values */
  call(...values) {
    return this.tracer.reporting({ calls: true, steps: true }, () => this.program.find(this.plan.entry)(...values));
  }

  tree() {
    return (this.builtTree ??= this.trees.fromWords(this.treeWords));
  }

  /** @param {unknown[]} items */
  listOf(items) {
    return this.plan.data === "arrays" ? items : this.program.own.list(...items);
  }

  /**
   * Returns the list to pass to the answer. It is watched if the grader wants to know how it is read.
   * @param {any} list
   */
  argument(list) {
    if (this.plan.data !== "watched") return list;
    return watchedList(list, this.program, (kind) => this.send("other", kind));
  }

  /** @param {string} kind @param {(item: unknown) => boolean} isValid @param {unknown} result */
  listReply(kind, isValid, result) {
    const items = this.trees.listed(result, isValid);
    if (result instanceof Error) return ["other", `${result} (returned; write throw before it)`];
    return items ? [kind, ...items] : ["other", written(result)];
  }

  /** @param {unknown} result */
  treeReply(result) {
    const words = this.trees.toWords(result);
    if (words) return ["tree", ...words];
    const forest = this.trees.listed(result, (node) => this.trees.toWords(node));
    return forest?.length ? ["forest", forest.length, written(result)] : ["other", written(result)];
  }
}

/** @param {Plan} plan @param {string} marker @param {string[]} lines */
async function serve(plan, marker, lines) {
  /** @param {unknown[]} words */
  const send = (...words) => write(`\n${marker}(${words.join(" ").replace(/\s+/g, " ")})\n`);
  takeOverOutput();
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
  const disagreement = trees.disagreement();
  send(...(disagreement ? ["disagree", disagreement] : ["agree", ...trees.replaced]));
  answer.hasOwnLeafSet = program.own["make-leaf-set"] !== program.given["make-leaf-set"];

  const questions = lines.map((line) => line.slice(1, -1).split(" "));
  if (plan.isCounting) answer.counter.includeBuiltIns();
  printing.isQuiet = false;
  for (const [kind, ...words] of questions) {
    if (kind === "tree") answer.useTree(words);
    else if (kind === "trace") answer.tracer.start(program, answer.trees, bookName(plan.answer), words);
    else if (kind !== "quiet") send(...answer.replyTo(kind, words));
    printing.isQuiet = kind === "quiet";
  }
}

module.exports = { serve };
