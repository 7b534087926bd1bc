// Reporting the calls and the steps of an answer, as the events that judge's events.rs describes.

const { written } = require("./given.cjs");

/** @typedef {[location: string, code: string]} Site Where a probe is, and the code that its row shows. */

/** The steps within the learner's copies of these are reported if the grader asks for them. */
const SET_FUNCTIONS = ["choose-branch", "adjoin-set", "make-leaf-set"];
const GIVEN = ["left-branch", "right-branch", "symbol-leaf", "symbols", "make-code-tree", ...SET_FUNCTIONS];
/** These would crowd out the rest, unless they get something that is not a tree. */
const QUIET = ["leaf?", "weight", "weight-leaf"];

class Tracer {
  /** Calls and steps are reported only while the answer's own code runs, and not within a given function. */
  reports = { calls: false, steps: false };
  lastId = 0;
  stepsLeft = 0;
  /** @type {import("./trees.cjs").Trees | undefined} */
  trees;

  /** @param {(...words: unknown[]) => void} send */
  constructor(send) {
    this.send = send;
  }

  /**
   * @template T @param {Tracer["reports"]} reports @param {() => T} work
   * @returns {T}
   */
  reporting(reports, work) {
    const before = this.reports;
    this.reports = reports;
    try {
      return work();
    } finally {
      this.reports = before;
    }
  }

  /**
   * @param {import("./modules.cjs").Program} program @param {import("./trees.cjs").Trees} trees
   * @param {string} answer The book's form of its name. @param {string[]} options The words after `trace`.
   */
  start(program, trees, answer, [mostSteps, places]) {
    this.trees = trees;
    this.stepsLeft = Number(mostSteps) + 1;
    program.wrap([answer, ...GIVEN, ...QUIET], (name, spelling, original) => (/** @type {any[]} */ ...values) => {
      const isReported = this.reports.calls && !(QUIET.includes(name) && this.describe(values[0]).startsWith("<<tree"));
      const id = ++this.lastId;
      if (isReported) {
        this.send("call", id, name === answer ? "answer" : name, spelling, program.locationIn(new Error().stack));
        values.forEach((value) => this.send("argument", id, this.describe(value)));
      }
      if (name === answer) return original(...values);
      const steps = this.reports.steps && places === "given" && SET_FUNCTIONS.includes(name);
      const result = this.reporting({ calls: false, steps }, () => original(...values));
      if (isReported) this.send("result", id, this.describe(result));
      return result;
    });
  }

  /**
   * Returns a value as text. This uses the learner's selectors, whose steps are not reported.
   * @param {unknown} value
   */
  describe(value) {
    return this.reporting({ calls: false, steps: false }, () => this.textOf(value, 0));
  }

  /**
   * @param {any} value @param {number} depth
   * @returns {string}
   */
  textOf(value, depth) {
    const { trees } = this;
    if (!trees || Object(value) !== value || depth > 3) return written(value);
    const words = trees.toWords(value);
    if (words) return `<<tree ${words.join(" ")}>>`;
    const set = trees.listed(value, (node) => Object(node) === node && trees.toWords(node));
    if (set?.length) return `<<set ${set.flatMap((node) => trees.toWords(node)).join(" ")}>>`;
    const holdsTrees = (/** @type {unknown} */ item) => this.textOf(item, depth + 1).includes("<<");
    const items = trees.listed(value, () => true);
    if (!items || items.length > 50 || !items.some(holdsTrees)) return written(value);
    const inside = items.map((item) => this.textOf(item, depth + 1)).join(", ");
    return items === value ? `[${inside}]` : `list(${inside})`;
  }

  get recordsSteps() {
    return this.reports.steps && this.stepsLeft > 0;
  }

  /**
   * Sends a step if steps are being recorded, and returns its id.
   * @param {number} frame @param {Site} site @param {string} kind
   * @param {() => string[][]} details Returns the kind and the words of each further event.
   */
  step(frame, [location, code], kind, details) {
    if (!this.recordsSteps) return 0;
    const id = ++this.lastId;
    if (--this.stepsLeft === 0) {
      this.send("cut");
      return id;
    }
    const events = [...(code ? [["code", code]] : []), ...details()];
    this.send("line", id, frame, kind, location);
    for (const [event, ...words] of events) this.send(event, id, ...words);
    return id;
  }

  /**
   * Reports that a function has been entered, and returns the object that its other probes call.
   * @param {Site} site @param {string | null} name @param {object} parameters
   */
  enter(site, name, parameters) {
    const details = () => [...(name ? [["function", name]] : []), ...this.variables(parameters)];
    return new Frame(this, this.step(0, site, "enters", details));
  }

  /** @param {string} location @param {string} reason */
  reportFailure(location, reason) {
    this.reporting({ calls: false, steps: true }, () => this.step(0, [location, ""], "fails", () => [["result", reason]]));
  }

  /** @param {object} values */
  variables(values) {
    return Object.entries(values).map(([name, value]) => ["variable", name, this.describe(value)]);
  }
}

/** One call of a function that has probes. probes.cjs writes the calls of its methods. */
class Frame {
  /** @type {string[]} The operands of the conditions that are being evaluated. */
  operands = [];
  /** @type {[name: string, read: () => unknown, text: string | undefined][]} */
  watched = [];

  /** @param {Tracer} tracer @param {number} id */
  constructor(tracer, id) {
    this.tracer = tracer;
    this.id = id;
  }

  /** @param {Site} site @param {string} kind */
  step(site, kind, variables = {}) {
    this.tracer.step(this.id, site, kind, () => this.tracer.variables(variables));
  }

  /** @param {Site} site @param {string} kind @param {string} name */
  announce(site, kind, name) {
    this.tracer.step(this.id, site, kind, () => [["function", name]]);
  }

  /** @template T @param {unknown} _first @param {T} value */
  second(_first, value) {
    return value;
  }

  /** @template T @param {Site} site @param {string} kind @param {T} value */
  value(site, kind, value) {
    this.tracer.step(this.id, site, kind, () => [["result", this.tracer.describe(value)]]);
    return value;
  }

  /** @template T @param {T} value */
  operand(value) {
    this.operands.push(this.tracer.recordsSteps ? this.tracer.describe(value) : "");
    return value;
  }

  /**
   * @template T @param {Site} site @param {T} outcome
   * @param {string[]} around The pieces of text before, between and after the operands.
   */
  test(site, around, outcome) {
    const operands = this.operands.splice(this.operands.length - (around.length - 1));
    const text = around.map((piece, index) => piece + (operands[index] ?? "")).join("");
    this.tracer.step(this.id, site, "tests", () => [["operands", text], ["result", this.tracer.describe(outcome)]]);
    return outcome;
  }

  /**
   * Remembers the values of the variables that the next statement may change.
   * @param {Record<string, () => unknown>} readers
   */
  before(readers) {
    this.watched = Object.entries(readers).map(([name, read]) => [name, read, this.read(read)]);
  }

  /** @param {Site} site @param {object} bound The variables that the statement has declared. */
  after(site, bound) {
    const changes = () =>
      this.watched.flatMap(([name, read, before]) => {
        const now = this.read(read);
        if (now === undefined) return [];
        return [now === before ? ["unchanged", name] : ["variable", name, now]];
      });
    this.tracer.step(this.id, site, "runs", () => [...this.tracer.variables(bound), ...changes()]);
  }

  /**
   * Returns the text of a variable, or nothing if the variable does not exist yet.
   * @param {() => unknown} read
   */
  read(read) {
    try {
      return this.tracer.recordsSteps ? this.tracer.describe(read()) : undefined;
    } catch {
      return undefined;
    }
  }
}

module.exports = { Tracer };
