// Putting the questions to an answer. Each reply is a list of words.

const { written } = require("./given.cjs");
const { Counter, Tracer } = require("./instruments.cjs");
const { Program } = require("./modules.cjs");
const { bookName } = require("./names.cjs");
const { Trees, attempt } = require("./trees.cjs");
const { takeOverOutput, within, write } = require("./wire.cjs");

/**
 * @typedef {object} Calling
 * @property {string} entry
 * @property {string} answer
 * @property {"own" | "swapped" | "callers"} takes
 * @property {boolean} hasOwnCaller
 * @property {string[]} unusedSelectors
 * @property {boolean} isCounting
 *
 * @typedef {Calling & import("./modules.cjs").Sources} Plan
 * @typedef {unknown[]} Reply
 */

const SAMPLE_TREE = "A 4 B 2 D 1 C 1 + + +".split(" ");
/** @type {Record<string, string[]>} For each kind of question, words that no answer should refuse. */
const SAMPLES = { merge: "A 4 B 2 C 1 D 1".split(" "), decode: ["1", "0", "0"], encode: ["B"], message: ["B"] };

class Answer {
  counter = new Counter();
  tracer = new Tracer();
  /** @type {unknown} The last thing that the answer threw on purpose. */
  signalled = Symbol("nothing");
  /** Whether it takes JavaScript's arrays where the edition has lists. */
  takesArrays = false;
  /** @type {string[]} */
  treeWords = [];
  /** @type {unknown} */
  builtTree;
  /** @type {Trees | undefined} */
  knownTrees;

  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
    const deliberate = (/** @type {unknown} */ thrown) => (this.signalled = thrown);
    this.program = new Program(plan, { deliberate, compared: this.counter.compared });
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
      if (thrown === this.signalled || thrown?.name === "AssertionError") return ["refusal", `the error "${text}"`];
      if (thrown instanceof RangeError && text.includes("call stack")) return ["stack"];
      return ["crash", this.program.locationIn(thrown?.stack), text];
    }
  }

  /** @param {string} kind @param {string[]} words @returns {Reply} */
  work(kind, words) {
    const isBit = (/** @type {unknown} */ item) => item === 0 || item === 1;
    const isSymbol = (/** @type {unknown} */ item) => typeof item === "string" && /^\S+$/.test(item);
    switch (kind) {
      case "merge":
        return this.treeReply(this.merge(words));
      case "decode":
        return this.listReply("symbols", isSymbol, this.withTree(this.listOf(words.map(Number))));
      case "encode":
        return this.listReply("bits", isBit, this.encode(words[0]));
      case "message":
        if (!this.plan.hasOwnCaller) return ["not-asked"];
        return this.listReply("bits", isBit, this.program.own.encode(this.listOf(words), this.tree()));
      case "count":
        this.tree();
        this.counter.count = 0;
        this.encode(words[0]);
        return ["number", this.counter.count];
      default:
        return ["not-asked"];
    }
  }

  /** @param {string[]} words */
  merge(words) {
    const { own, given } = this.program;
    const isForOurs = this.plan.takes === "own" && own["make-leaf-set"] === given["make-leaf-set"];
    const listOf = (/** @type {unknown[]} */ items) => (isForOurs ? own.list(...items) : this.listOf(items));
    const pairs = listOf(words.flatMap((word, index) => (index % 2 ? [] : [listOf([word, Number(words[index + 1])])])));
    if (this.plan.takes !== "own") return this.call(pairs);
    const set = this.tracer.seeing(true, () => own["make-leaf-set"](pairs));
    return this.call(isForOurs && this.takesArrays ? this.trees.listed(set, Boolean) : set);
  }

  /** @param {string} symbol */
  encode(symbol) {
    return this.withTree(this.plan.takes === "callers" ? this.listOf([symbol]) : symbol);
  }

  /** @param {unknown} value */
  withTree(value) {
    return this.plan.takes === "swapped" ? this.call(this.tree(), value) : this.call(value, this.tree());
  }

  /** @param {unknown[]} values */
  call(...values) {
    return this.tracer.seeing(true, () => this.program.find(this.plan.entry)(...values));
  }

  tree() {
    return (this.builtTree ??= this.trees.fromWords(this.treeWords));
  }

  /** @param {unknown[]} items */
  listOf(items) {
    return this.takesArrays ? items : this.program.own.list(...items);
  }

  /** @param {string} kind @param {(item: unknown) => boolean} isValid @param {unknown} result */
  listReply(kind, isValid, result) {
    const items = this.trees.listed(result, isValid);
    return items ? [kind, ...items] : ["other", written(result)];
  }

  /** @param {unknown} result */
  treeReply(result) {
    const words = this.trees.toWords(result);
    if (words) return ["tree", ...words];
    const forest = this.trees.listed(result, (node) => this.trees.toWords(node));
    return forest?.length ? ["forest", forest.length, written(result)] : ["other", written(result)];
  }

  /**
   * Arrays are only assumed if they give the right kind of value for a sample, and lists do not.
   * @param {string[]} kinds Those of the questions to come.
   */
  chooseListsOrArrays(kinds) {
    const asked = this.plan.hasOwnCaller ? "message" : (kinds.find((kind) => kind in SAMPLES) ?? "encode");
    const works = (/** @type {boolean} */ takesArrays) => {
      this.takesArrays = takesArrays;
      const [kind, ...words] = attempt(() => within(200, () => this.replyTo(asked, SAMPLES[asked]))) ?? [];
      return kind === "tree" ? words.length > SAMPLES.merge.length : (kind === "bits" || kind === "symbols") && words.length > 0;
    };
    const takesAList = asked !== "encode" || this.plan.takes === "callers";
    this.useTree(SAMPLE_TREE);
    this.takesArrays = takesAList && works(true) && !works(false);
    this.tracer.isSeen = false;
  }
}

/** @param {Plan} plan @param {string} marker @param {string[]} lines */
async function serve(plan, marker, lines) {
  /** @param {unknown[]} words */
  const send = (...words) => write(`\n${marker}(${words.join(" ").replace(/\s+/g, " ")})\n`);
  takeOverOutput();
  Error.stackTraceLimit = 40;
  const answer = new Answer(plan);
  const { program } = answer;
  await program.load();

  send("ready");
  for (const failure of plan.definitions.map((definition) => program.failureOf(definition))) {
    send(...(failure ? ["failed", failure] : ["defined"]));
  }
  const { trees } = answer;
  send(trees.readBack() ? `agree${trees.select.weight ? "" : " without-weight"}` : "disagree");

  const questions = lines.map((line) => line.slice(1, -1).split(" "));
  answer.chooseListsOrArrays(questions.map(([kind]) => kind));
  if (plan.isCounting) answer.counter.includeBuiltIns();
  for (const [kind, ...words] of questions) {
    if (kind === "tree") answer.useTree(words);
    else if (kind === "trace") answer.tracer.start(program, answer.trees, bookName(plan.answer), send);
    else send(...answer.replyTo(kind, words));
  }
}

module.exports = { serve };
