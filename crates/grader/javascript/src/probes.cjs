// Adds probes to a learner's definition. A probe is an added call that reports a step when it runs, so that a failure
// can be shown line by line, with one row for each step. The probes call the methods of `Frame` in tracer.cjs. They
// contain no line breaks, so every line keeps its number.

const { variablesChangedBy, localNamesIn, identifierName } = require("./features.cjs");
const { allNodesIn, parseStatements } = require("./statements.cjs");

/** @typedef {any} Node A node of a syntax tree. Acorn's types would need a check before almost every use of a field. */

const COMPARISONS = ["==", "===", "!=", "!==", "<", "<=", ">", ">="];
/** The members of an array that do not see the items of a list of pairs. */
const ARRAY_MEMBERS = ["includes", "indexOf", "some", "find", "length", "concat", "slice", "push", "unshift", "shift"];
/** Matches the text that outline.cjs adds before and after an expression to call a hook, such as `__compared`. */
const HOOK_TEXT = / ?__\w+(\(\))?\(\(|\/\*hook\*\/\)\)/g;
/** The most characters of source code that are reported with one step of a trace. */
const LONGEST_CODE = 120;

/** Walks the syntax tree of one definition, and collects the text of its probes in `insertions`. */
class Instrumenter {
  /** @type {[number, string][]} The pieces of text to insert into the definition, each with its offset. */
  insertions = [];
  /**
   * Whether the code that is being visited is inside a function with probes, where the variable `__frame` exists. Code
   * outside such a function gets probes only within the functions that it contains.
   */
  hasFrame = false;

  /**
   * @param {string} text @param {import("./modules.cjs").Definition} definition
   * @param {string[]} functions The names of the functions that have probes.
   */
  constructor(text, definition, functions) {
    this.text = text;
    this.definition = definition;
    this.functions = functions;
  }

  /** @param {number} at @param {string} text */
  insert(at, text) {
    this.insertions.push([at, text]);
  }

  /**
   * Inserts the text `before` and `after` around `node`, and calls `addInside` to add the probes within the node.
   * @param {Node} node @param {string} before @param {() => void} addInside @param {string} after
   */
  insertAround(node, before, addInside, after) {
    this.insert(node.start, before);
    addInside();
    this.insert(node.end, after);
  }

  /**
   * Returns the number of the line within the definition, counting from 1, that contains the offset `at`.
   * @param {number} at
   */
  lineAt(at) {
    return this.text.slice(0, at).split("\n").length;
  }

  /**
   * Returns the first argument of a probe, as JSON: the location of the offset `start`, and the code to show for the
   * step. That code is put on one line and shortened, and the grader's hooks are removed from it.
   * @param {number} start @param {number} end
   */
  formatSite(start, end, code = this.text.slice(start, end)) {
    const { number, lines } = this.definition;
    const shown = code.replace(HOOK_TEXT, "").replace(/\s+/g, " ").replace(/;$/, "").trim();
    return JSON.stringify([`${number}:${lines[this.lineAt(start) - 1]}`, shown.slice(0, LONGEST_CODE)]);
  }

  /**
   * Adds probes to a function, which report its parameters when it is entered and then the steps of its body. Async
   * functions and generators get no probes.
   * @param {Node} node @param {string | null} name
   */
  probeFunction(node, name) {
    if (node.async || node.generator) return;
    const [outer, parameters] = [this.hasFrame, node.params.flatMap(namesBoundBy)];
    const site = this.formatSite(node.start, node.end, name ? `${name}(${parameters.join(", ")})` : undefined);
    const entry = `const __frame = __tracer.enterFunction(${site}, ${JSON.stringify(name)}, {${parameters}});`;
    this.hasFrame = true;
    if (node.expression) {
      this.insert(this.text.lastIndexOf("=>", node.body.start) + 2, `{ ${entry} return (`);
      this.probeReturnedValue(node.body);
      this.insert(node.end, ") }");
    } else {
      const { body, start, end } = node.body;
      const directive = body[0]?.expression?.value === "use strict" ? body[0] : undefined;
      this.insert(directive?.end ?? start + 1, `;${entry}`);
      body.forEach((/** @type {Node} */ statement) => statement !== directive && this.probeStatement(statement));
      if (name) this.insert(end - 1, `;__frame.reportStep(${this.formatSite(end - 1, end)}, "falls-off");`);
    }
    this.hasFrame = outer;
  }

  /**
   * Adds probes to a statement and to the statements within it.
   * @param {Node} node @returns {void}
   */
  probeStatement(node, isLabelled = false) {
    const line = this.lineAt(node.start);
    const inside = (/** @type {Node} */ part) => part && this.probeStatement(part);
    switch (node.type) {
      case "BlockStatement":
        return node.body.forEach(inside);
      case "FunctionDeclaration":
        return this.probeFunction(node, node.id.name);
      case "VariableDeclaration":
      case "ExpressionStatement":
        return this.probeSimpleStatement(node);
      case "ReturnStatement":
        if (node.argument) return this.probeReturnedValue(node.argument, node.start);
        return this.insertAround(
          node,
          `{ __frame.reportValue(${this.formatSite(node.start, node.end)}, "returns"); `,
          () => {},
          " }",
        );
      case "BreakStatement":
      case "ContinueStatement":
        return this.insertAround(
          node,
          `{ __frame.reportStep(${this.formatSite(node.start, node.end)}, "runs"); `,
          () => {},
          " }",
        );
      case "IfStatement":
        this.probeCondition(node.test, node.start);
        return [node.consequent, node.alternate].forEach(inside);
      case "WhileStatement":
      case "ForStatement":
        if (node.test) this.probeCondition(node.test, node.start);
        return this.probePass(node);
      case "DoWhileStatement":
        this.probePass(node);
        return this.probeCondition(node.test);
      case "ForOfStatement":
      case "ForInStatement":
        return this.probeForEachLoop(node, isLabelled);
      case "SwitchStatement":
        return this.probeSwitch(node);
      case "TryStatement":
        return [node.block, node.handler?.body, node.finalizer].forEach(inside);
      case "LabeledStatement":
        return this.probeStatement(node.body, true);
      default:
        return this.probeInside(node, line);
    }
  }

  /**
   * Adds probes to a loop's body, which start by reporting the variables that the loop binds or changes.
   * @param {Node} node @param {string[]} bound
   */
  probePass(node, bound = []) {
    const changed = variablesChangedBy(node).filter((name) => name && !localNamesIn(node.body).includes(name));
    const readers = [...new Set([...bound, ...changed])].map((name) => `${name}: () => ${name}`);
    const before = `{ __frame.reportPass(${this.formatSite(node.start, node.body.start)}, {${readers}}); `;
    this.insertAround(node.body, before, () => this.probeStatement(node.body), " }");
  }

  /**
   * Adds probes to a declaration or an expression statement, which report the variables that it declares or changes.
   * @param {Node} node
   */
  probeSimpleStatement(node) {
    const addInside = () => this.probeInside(node, this.lineAt(node.start));
    const declared = (node.declarations ?? []).filter((/** @type {Node} */ one) => one.init && !one.init.params);
    const bound = declared.flatMap((/** @type {Node} */ one) => namesBoundBy(one.id));
    const changed = [...new Set(variablesChangedBy(node))].filter((name) => name && !localNamesIn(node).includes(name));
    if (bound.length + changed.length === 0) {
      const isCall = node.expression?.type === "CallExpression" && !isPrinting(node.expression);
      return isCall ? this.probeValue(node.expression, "discards") : addInside();
    }
    // Braces keep the probes and the statement together, as in the body of an `if`. A `let` or a `const` gets no
    // braces, because they would end its scope, and it can never be such a body.
    const [open, close] = node.kind && node.kind !== "var" ? [";", ""] : ["{", "}"];
    const before = `${open} __frame.rememberVariables({${changed.map((name) => `${name}: () => ${name}`)}}); `;
    this.insertAround(
      node,
      before,
      addInside,
      `; __frame.reportVariables(${this.formatSite(node.start, node.end)}, {${bound}}); ${close}`,
    );
  }

  /**
   * Adds probes to a `for…of` or `for…in` loop, which report the loop's variables in each round, or that there were no
   * rounds. A labelled loop does not report the latter, because a label has to stay directly before its loop.
   * @param {Node} node @param {boolean} isLabelled
   */
  probeForEachLoop(node, isLabelled) {
    const site = this.formatSite(node.start, node.body.start);
    const bound = namesBoundBy(node.left.declarations?.[0].id ?? node.left);
    const round = `{ ${isLabelled ? "" : "__hasRounds = true;"} __frame.reportStep(${site}, "runs", {${bound}}); `;
    const addInside = () => this.insertAround(node.body, round, () => this.probePass(node, bound), " }");
    if (isLabelled) return addInside();
    this.insertAround(
      node,
      "{ let __hasRounds = false; ",
      addInside,
      `; __hasRounds || __frame.reportStep(${site}, "no-rounds"); }`,
    );
  }

  /**
   * Adds probes to a `switch`, which report the value that it tests and each case that runs.
   * @param {Node} node
   */
  probeSwitch(node) {
    this.probeValue(node.discriminant, "runs", node.start);
    for (const { start, consequent } of node.cases) {
      if (consequent[0])
        this.insert(
          consequent[0].start,
          `__frame.reportStep(${this.formatSite(start, consequent[0].start)}, "takes"); `,
        );
      consequent.forEach((/** @type {Node} */ statement) => this.probeStatement(statement));
    }
  }

  /**
   * Adds probes to an expression whose value a function returns. They report the value, or else a tail call.
   * @param {Node} node @param {number} start The offset at which the code that is shown for the step begins.
   */
  probeReturnedValue(node, start = node.start) {
    if (node.type === "ConditionalExpression") {
      this.probeCondition(node.test);
      [node.consequent, node.alternate].forEach((arm) => this.probeReturnedValue(arm));
    } else if (this.isTracedCall(node)) {
      this.probeCall(node, "tail-calls");
    } else {
      this.probeValue(node, "returns", start);
    }
  }

  /**
   * Adds a probe that reports the value of the expression `node`, as a step of the given `kind`.
   * @param {Node} node @param {string} kind
   */
  probeValue(node, kind, start = node.start) {
    const before = ` __frame.reportValue(${this.formatSite(start, node.end)}, "${kind}", (`;
    this.insertAround(node, before, () => this.probeInside(node, this.lineAt(node.start)), "))");
  }

  /**
   * Adds probes that report the outcome of a condition, with the values of its operands. Each side of an `&&` or an
   * `||` is reported separately.
   * @param {Node} node @param {number} start The offset at which the code that is shown for the step begins.
   * @returns {void}
   */
  probeCondition(node, start = node.start) {
    if (node.type === "LogicalExpression") return [node.left, node.right].forEach((side) => this.probeCondition(side));
    if (node.operator === "!") return this.probeCondition(node.argument);
    const isComparison = node.type === "BinaryExpression" && COMPARISONS.includes(node.operator);
    const hasSpread = node.arguments?.some((/** @type {Node} */ one) => one.type === "SpreadElement");
    const isPlainCall = node.type === "CallExpression" && node.callee.name && !hasSpread;
    if (!isComparison && !(isPlainCall && node.arguments.length > 0)) return this.probeValue(node, "tests");

    /** @type {Node[]} */
    const operands = isComparison ? [node.left, node.right] : node.arguments;
    const commas = operands.slice(1).map(() => ", ");
    const around = isComparison ? ["", ` ${node.operator} `, ""] : [`${node.callee.name}(`, ...commas, ")"];
    const addOperand = (/** @type {Node} */ one) =>
      this.insertAround(one, " __frame.rememberOperand((", () => this.probeInside(one, this.lineAt(node.start)), "))");
    const code = this.text.slice(start, node.end) + (start < node.start ? ")" : "");
    const before = ` __frame.reportCondition(${this.formatSite(start, node.end, code)}, ${JSON.stringify(around)}, (`;
    const addInside = () =>
      this.isTracedCall(node) ? this.probeCall(node, "calls", addOperand) : operands.forEach(addOperand);
    this.insertAround(node, before, addInside, "))");
  }

  /**
   * Adds probes within a node that is not itself reported as a step, because the step on `line` shows its outcome.
   * @param {Node} node @param {number} line @param {string | null} name The name that the node's value is given.
   */
  probeInside(node, line, name = null) {
    if (node.params) {
      // An anonymous callback that ends on its statement's line gets no probes, as the statement's step shows enough.
      if (name || !this.hasFrame || this.lineAt(node.end) > line) this.probeFunction(node, name);
    } else if (this.hasFrame && this.isTracedCall(node)) {
      this.probeCall(node, "calls");
    } else if (this.hasFrame && node.type === "CallExpression" && this.lineAt(node.start) > line) {
      this.probeValue(node, "runs");
    } else if (this.hasFrame && node.type === "ConditionalExpression") {
      this.probeCondition(node.test);
      [node.consequent, node.alternate].forEach((arm) => this.probeInside(arm, line));
    } else if (this.hasFrame && node.object && !node.computed && ARRAY_MEMBERS.includes(node.property.name)) {
      const before = ` __frame.reportIfList(${this.formatSite(node.start, node.end)}, (`;
      this.insertAround(node.object, before, () => this.probeInside(node.object, line), "))");
    } else if (node.callee?.property?.name !== "sort" && !isPrinting(node)) {
      const given = (node.id ?? node.key ?? (node.operator === "=" && node.left))?.name ?? null;
      childrenOf(node).forEach((child) => this.probeInside(child, line, given));
    }
  }

  /**
   * Returns whether `node` is a call of one of the learner's functions that have probes.
   * @param {Node} node
   */
  isTracedCall(node) {
    return node.type === "CallExpression" && this.functions.includes(node.callee.name);
  }

  /**
   * Adds a probe that reports a call before it is made, so that the trace can show the call's arguments at the line of
   * the call.
   * @param {Node} node @param {string} kind @param {(argument: Node) => void} addArgument
   */
  probeCall(node, kind, addArgument = (one) => this.probeInside(one, this.lineAt(node.start))) {
    const probe = `__frame.reportCall(${this.formatSite(node.start, node.end)}, "${kind}", "${node.callee.name}")`;
    const addInside = () => node.arguments.forEach((/** @type {Node} */ one) => addArgument(one));
    // The comma operator would need brackets, and a bracket at the start of a statement continues the line before it if
    // that line has no semicolon. So a method joins the probe and the call.
    this.insertAround(node, ` __frame.returnSecond(${probe}, `, addInside, ")");
  }
}

/**
 * Returns the nodes that are directly inside `node` in the syntax tree.
 * @param {Node} node
 * @returns {Node[]}
 */
const childrenOf = (node) =>
  Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === "string");

/** @param {Node} node */
const isPrinting = ({ callee }) => callee?.object?.name === "console" || /display/.test(callee?.name ?? "");

/**
 * Returns the variables that a parameter or a pattern binds.
 * @param {Node} pattern
 * @returns {string[]}
 */
function namesBoundBy(pattern) {
  const inner = pattern.elements ?? pattern.properties ?? [pattern.left ?? pattern.argument ?? pattern.value];
  return pattern.type === "Identifier" ? [pattern.name] : inner.filter(Boolean).flatMap(namesBoundBy);
}

/**
 * Returns the source text of a definition, with calls added to its functions that report each step for a trace.
 * @param {import("./modules.cjs").Definition} definition
 */
function withProbes(definition) {
  const { text } = definition.code;
  const statements = parseStatements(text).filter((statement) => "type" in statement);
  const localFunctions = allNodesIn(statements).flatMap((/** @type {Node} */ part) =>
    part.type === "FunctionDeclaration" || part.init?.params ? identifierName(part.id) : [],
  );
  const instrumenter = new Instrumenter(text, definition, [...(definition.calleesWithProbes ?? []), ...localFunctions]);
  statements.forEach((statement) => instrumenter.probeInside(statement, 0));
  let [edited, copied] = ["", 0];
  for (const [at, insertion] of instrumenter.insertions.sort((a, b) => a[0] - b[0])) {
    edited += text.slice(copied, at) + insertion;
    copied = at;
  }
  return edited + text.slice(copied);
}

module.exports = { withProbes };
