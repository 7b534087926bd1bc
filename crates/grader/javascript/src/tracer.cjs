// Reports the calls and the steps of a running answer to the grader, as the events that events.rs in the judge crate
// describes. A probe is a call that probes.cjs adds to the learner's code to report one step.

const { formatValue } = require("./given.cjs");

/** @typedef {[location: string, code: string]} Site The location of a step, and the code that a trace shows for it. */

/** The book's helper functions whose inner steps are reported, in the learner's copies, if the grader asks for them. */
const TRACEABLE_HELPERS = ["choose-branch", "adjoin-set", "make-leaf-set"];
/** The book's functions whose calls from the answer are always reported in a trace. */
const ALWAYS_REPORTED = [
  "left-branch",
  "right-branch",
  "symbol-leaf",
  "symbols",
  "make-code-tree",
  ...TRACEABLE_HELPERS,
];
/**
 * The book's selectors whose calls are reported only if the argument is not a tree. They are called so often that they
 * would hide the other calls.
 */
const REPORTED_IF_MISUSED = ["leaf?", "weight", "weight-leaf"];
const SEARCHES = ["member", "element-of-set?"];

/** Sends the grader the events of a trace: the functions that an answer calls, and the steps that it runs. */
class Tracer {
  /**
   * Whether calls and steps are being reported at the moment. Both are off while the grader builds or reads a tree, and
   * normally also inside the functions that the book gives its reader.
   */
  reports = { calls: false, steps: false };
  /** The id of the latest call or step. Events use these ids to say which call or step they belong to. */
  lastId = 0;
  lastCall = 0;
  /** One more than the number of steps that may still be reported, or 0 if no more steps are recorded. */
  stepsLeft = 0;
  /** @type {import("./trees.cjs").Trees | undefined} */
  trees;

  /** @param {(...words: unknown[]) => void} send @param {boolean} passesArrays */
  constructor(send, passesArrays) {
    this.send = send;
    this.passesArrays = passesArrays;
  }

  /**
   * Runs `work` with the reporting of calls and steps switched on or off as `reports` says, and returns its result.
   * @template T @param {Tracer["reports"]} reports @param {() => T} work
   * @returns {T}
   */
  withReporting(reports, work) {
    const before = this.reports;
    this.reports = reports;
    try {
      return work();
    } finally {
      this.reports = before;
    }
  }

  /**
   * Starts a trace, by wrapping the answer and the book's functions so that their calls are reported.
   * @param {import("./modules.cjs").Program} program @param {import("./trees.cjs").Trees} trees
   * @param {string} answer The name of the learner's function, in the book's Scheme style.
   * @param {string[]} options The words after `trace` in the grader's request: the most steps to report, and "given"
   *   if steps within the learner's copies of the book's helpers are reported too.
   */
  startTracing(program, trees, answer, [mostSteps, places]) {
    this.trees = trees;
    this.stepsLeft = Number(mostSteps) + 1;
    program.wrapFunctionsNamed(
      [answer, ...ALWAYS_REPORTED, ...REPORTED_IF_MISUSED],
      (name, spelling, original) =>
        (/** @type {any[]} */ ...values) => {
          const isReported =
            this.reports.calls &&
            !(REPORTED_IF_MISUSED.includes(name) && this.formatForEvent(values[0]).startsWith("<<tree"));
          const location = isReported ? program.locationFromStack(new Error().stack) : "";
          const id = isReported && this.sendCall(name === answer ? "answer" : name, spelling, location, values);
          if (name === answer) return original(...values);
          const steps = this.reports.steps && places === "given" && TRACEABLE_HELPERS.includes(name);
          const result = this.withReporting({ calls: false, steps }, () => original(...values));
          if (isReported) this.send("result", id, this.formatForEvent(result));
          return result;
        },
    );
    program.wrapFunctionsNamed(SEARCHES, (_, spelling, original) => (/** @type {any[]} */ ...values) => {
      if (!this.reports.calls || !this.formatForEvent(values[1]).startsWith("<<tree")) return original(...values);
      const [before, found] = [this.lastCall, original(...values)];
      // A search that calls a selector is meant for trees.
      if (!found && before === this.lastCall) {
        const id = this.sendCall("search", spelling, program.locationFromStack(new Error().stack), values);
        this.send("result", id, this.formatForEvent(found));
      }
      return found;
    });
  }

  /**
   * Sends a call with its arguments, and returns its id.
   * @param {string} name @param {string} spelling @param {string} location @param {unknown[]} values
   */
  sendCall(name, spelling, location, values) {
    const id = (this.lastCall = ++this.lastId);
    this.send("call", id, name, spelling, location);
    values.forEach((value) => this.send("argument", id, this.formatForEvent(value)));
    return id;
  }

  /**
   * Formats a value as text for an event. Trees are read with the learner's selectors, so reporting is switched off
   * meanwhile.
   * @param {unknown} value
   */
  formatForEvent(value, depth = 0) {
    return this.withReporting({ calls: false, steps: false }, () => this.formatWithTrees(value, depth));
  }

  /**
   * Formats a value that is nested `depth` lists deep. A tree is written as `<<tree A 4 B 2 +>>`, and a list of trees
   * at depth 0 as `<<set A 4 B 2>>`.
   * @param {any} value @param {number} depth
   * @returns {string}
   */
  formatWithTrees(value, depth) {
    const { trees } = this;
    if (!trees || Object(value) !== value || depth > 3) return formatValue(value);
    const words = trees.toWords(value);
    if (words) return `<<tree ${words.join(" ")}>>`;
    const set = trees.itemsIfValid(value, (node) => Object(node) === node && trees.toWords(node));
    // The grader writes a set in the form in which it passes lists.
    if (depth === 0 && set?.length && (set === value) === this.passesArrays) return `<<set ${set.flatMap((node) => trees.toWords(node)).join(" ")}>>`;
    const holdsTrees = (/** @type {unknown} */ item) => this.formatWithTrees(item, depth + 1).includes("<<");
    const items = trees.itemsIfValid(value, () => true);
    if (!items || items.length > 50 || !items.some(holdsTrees)) return formatValue(value);
    const inside = items.map((item) => this.formatWithTrees(item, depth + 1)).join(", ");
    return items === value ? `[${inside}]` : `list(${inside})`;
  }

  /**
   * An array of two trees also ends in null, so this asks for items that are all trees, symbols or bits.
   * @param {unknown} value
   */
  isLinkedList(value) {
    const isTree = (/** @type {unknown} */ item) => this.formatForEvent(item).startsWith("<<tree");
    const kinds = [isTree, ...["string", "number"].map((type) => (/** @type {unknown} */ it) => typeof it === type)];
    const items = Array.isArray(value) && formatValue(value).startsWith("list(") && this.trees?.toArray(value);
    return Boolean(items && kinds.some((kind) => items.every(kind)));
  }

  /** Returns whether a step that runs now is reported: reporting is on, and the limit on steps has not been reached. */
  get recordsSteps() {
    return this.reports.steps && this.stepsLeft > 0;
  }

  /**
   * Sends one step to the grader and returns its id, or returns 0 if steps are not being recorded. At the limit on
   * steps, it sends `cut` instead. `frame` is the id of the step that entered the current function.
   * @param {number} frame @param {Site} site @param {string} kind
   * @param {() => string[][]} details Returns the kind and the words of each further event.
   */
  sendStep(frame, [location, code], kind, details) {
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
  enterFunction(site, name, parameters) {
    const details = () => [...(name ? [["function", name]] : []), ...this.variableEvents(parameters)];
    return new Frame(this, this.sendStep(0, site, "enters", details));
  }

  /**
   * Reports, as the last step of a trace, that the answer failed at `location` for the given `reason`.
   * @param {string} location @param {string} reason
   */
  reportFailure(location, reason) {
    this.withReporting({ calls: false, steps: true }, () =>
      this.sendStep(0, [location, ""], "fails", () => [["result", reason]]),
    );
  }

  /**
   * Returns one `variable` event for each property of `values`, with the property's name and its value as text.
   * @param {object} values
   */
  variableEvents(values) {
    return Object.entries(values).map(([name, value]) => ["variable", name, this.formatForEvent(value)]);
  }
}

/**
 * One running call of a traced function. The code that probes.cjs adds to the function calls these methods by name to
 * report each step.
 */
class Frame {
  /** @type {string[]} A stack of the operands, as text, of the conditions that are being evaluated. */
  operands = [];
  /**
   * The variables that the current statement may change, each with a function that reads it and its earlier value.
   * @type {[name: string, read: () => unknown, text: string | undefined][]}
   */
  watched = [];

  /** @param {Tracer} tracer @param {number} id */
  constructor(tracer, id) {
    this.tracer = tracer;
    this.id = id;
  }

  /**
   * Reports a step of the given `kind`, with the values of the `variables`.
   * @param {Site} site @param {string} kind
   */
  reportStep(site, kind, variables = {}) {
    this.tracer.sendStep(this.id, site, kind, () => this.tracer.variableEvents(variables));
  }

  /**
   * Reports that the function `name` is about to be called.
   * @param {Site} site @param {string} kind @param {string} name
   */
  reportCall(site, kind, name) {
    this.tracer.sendStep(this.id, site, kind, () => [["function", name]]);
  }

  /**
   * Returns its second argument. Added code uses this to run a probe just before an expression.
   * @template T @param {unknown} _first @param {T} value
   */
  returnSecond(_first, value) {
    return value;
  }

  /**
   * Reports a step whose result is `value`, and returns `value` unchanged.
   * @template T @param {Site} site @param {string} kind @param {T} value
   */
  reportValue(site, kind, value) {
    if (kind === "discards" && !Array.isArray(value)) return value;
    this.tracer.sendStep(this.id, site, kind, () => [["result", this.tracer.formatForEvent(value)]]);
    return value;
  }

  /**
   * Reports `value` if it is a list of pairs, and returns it unchanged.
   * @template T @param {Site} site @param {T} value
   */
  reportIfList(site, value) {
    return this.tracer.recordsSteps && this.tracer.isLinkedList(value) ? this.reportValue(site, "uses-as-array", value) : value;
  }

  /**
   * Reports that a loop's body starts.
   * @param {Site} site @param {Record<string, () => unknown>} readers
   */
  reportPass(site, readers) {
    const event = (/** @type {string} */ name) => {
      const text = this.formatVariable(readers[name]);
      return text === undefined ? [] : [["variable", name, text]];
    };
    this.tracer.sendStep(this.id, site, "pass", () => Object.keys(readers).flatMap(event));
  }

  /**
   * Remembers `value` as an operand of the condition that is being evaluated, and returns `value` unchanged.
   * @template T @param {T} value
   */
  rememberOperand(value) {
    this.operands.push(this.tracer.recordsSteps ? this.tracer.formatForEvent(value) : "");
    return value;
  }

  /**
   * Reports the outcome of a condition, with the operands that were remembered for it. Returns `outcome` unchanged.
   * @template T @param {Site} site @param {T} outcome
   * @param {string[]} around The pieces of text before, between and after the operands.
   */
  reportCondition(site, around, outcome) {
    const operands = this.operands.splice(this.operands.length - (around.length - 1));
    const text = around.map((piece, index) => piece + (operands[index] ?? "")).join("");
    this.tracer.sendStep(this.id, site, "tests", () => [
      ["operands", text],
      ["result", this.tracer.formatForEvent(outcome)],
    ]);
    return outcome;
  }

  /**
   * Remembers the values of the variables that the next statement may change.
   * @param {Record<string, () => unknown>} readers
   */
  rememberVariables(readers) {
    this.watched = Object.entries(readers).map(([name, read]) => [name, read, this.formatVariable(read)]);
  }

  /**
   * Reports that a statement has run, with the variables that it declared and those that it may have changed.
   * @param {Site} site @param {object} bound The variables that the statement has declared.
   */
  reportVariables(site, bound) {
    const changes = () =>
      this.watched.flatMap(([name, read, before]) => {
        const now = this.formatVariable(read);
        if (now === undefined) return [];
        return [now === before ? ["unchanged", name] : ["variable", name, now]];
      });
    this.tracer.sendStep(this.id, site, "runs", () => [...this.tracer.variableEvents(bound), ...changes()]);
  }

  /**
   * Returns the value of a variable as text. Returns `undefined` if the variable does not exist yet, or if steps are
   * not being recorded.
   * @param {() => unknown} read
   */
  formatVariable(read) {
    try {
      return this.tracer.recordsSteps ? this.tracer.formatForEvent(read()) : undefined;
    } catch {
      return undefined;
    }
  }
}

module.exports = { Tracer };
