// Adding probes to a definition, so that it reports the steps that it runs. The probes call a `Frame` of
// tracer.cjs. They contain no line breaks, so every line keeps its number.

const { changesOf, localsOf, variableOf } = require("./features.cjs");
const { partsOf, statementsOf } = require("./statements.cjs");

/** @typedef {any} Node Acorn's own types would need a test before almost every field. */

const COMPARISONS = ["==", "===", "!=", "!==", "<", "<=", ">", ">="];
/** This matches the two halves of a hook that outline.cjs has added. */
const HOOKS = / ?__\w+(\(\))?\(\(|\/\*hook\*\/\)\)/g;
const LONGEST_CODE = 120;

class Instrumenter {
  /** @type {[number, string][]} Each offset, with the text to insert there. */
  insertions = [];
  /** Outside a function with probes there is no frame, so only the functions within get probes. */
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

  /** @param {Node} node @param {string} before @param {() => void} addInside @param {string} after */
  wrap(node, before, addInside, after) {
    this.insert(node.start, before);
    addInside();
    this.insert(node.end, after);
  }

  /** @param {number} at */
  lineAt(at) {
    return this.text.slice(0, at).split("\n").length;
  }

  /** @param {number} start @param {number} end */
  site(start, end, code = this.text.slice(start, end)) {
    const { number, lines } = this.definition;
    const shown = code.replace(HOOKS, "").replace(/\s+/g, " ").replace(/;$/, "").trim();
    return JSON.stringify([`${number}:${lines[this.lineAt(start) - 1]}`, shown.slice(0, LONGEST_CODE)]);
  }

  /** @param {Node} node @param {string | null} name */
  function(node, name) {
    if (node.async || node.generator) return;
    const [outer, parameters] = [this.hasFrame, node.params.flatMap(namesBoundBy)];
    const site = this.site(node.start, node.end, name ? `${name}(${parameters.join(", ")})` : undefined);
    const entry = `const __frame = __tracer.enter(${site}, ${JSON.stringify(name)}, {${parameters}});`;
    this.hasFrame = true;
    if (node.expression) {
      this.insert(this.text.lastIndexOf("=>", node.body.start) + 2, `{ ${entry} return (`);
      this.returned(node.body);
      this.insert(node.end, ") }");
    } else {
      const { body, start, end } = node.body;
      const directive = body[0]?.expression?.value === "use strict" ? body[0] : undefined;
      this.insert(directive?.end ?? start + 1, `;${entry}`);
      body.forEach((/** @type {Node} */ statement) => statement !== directive && this.statement(statement));
      if (name) this.insert(end - 1, `;__frame.step(${this.site(end - 1, end)}, "falls-off");`);
    }
    this.hasFrame = outer;
  }

  /** @param {Node} node @returns {void} */
  statement(node, isLabelled = false) {
    const line = this.lineAt(node.start);
    const inside = (/** @type {Node} */ part) => part && this.statement(part);
    switch (node.type) {
      case "BlockStatement":
        return node.body.forEach(inside);
      case "FunctionDeclaration":
        return this.function(node, node.id.name);
      case "VariableDeclaration":
      case "ExpressionStatement":
        return this.simpleStatement(node);
      case "ReturnStatement":
        if (node.argument) return this.returned(node.argument, node.start);
        return this.wrap(node, `{ __frame.value(${this.site(node.start, node.end)}, "returns"); `, () => {}, " }");
      case "BreakStatement":
      case "ContinueStatement":
        return this.wrap(node, `{ __frame.step(${this.site(node.start, node.end)}, "runs"); `, () => {}, " }");
      case "IfStatement":
        this.condition(node.test, node.start);
        return [node.consequent, node.alternate].forEach(inside);
      case "WhileStatement":
      case "ForStatement":
        if (node.test) this.condition(node.test, node.start);
        return inside(node.body);
      case "DoWhileStatement":
        inside(node.body);
        return this.condition(node.test);
      case "ForOfStatement":
      case "ForInStatement":
        return this.loopOver(node, isLabelled);
      case "SwitchStatement":
        return this.switchStatement(node);
      case "TryStatement":
        return [node.block, node.handler?.body, node.finalizer].forEach(inside);
      case "LabeledStatement":
        return this.statement(node.body, true);
      default:
        return this.operand(node, line);
    }
  }

  /**
   * Shows the variables that a statement declares or changes.
   * @param {Node} node
   */
  simpleStatement(node) {
    const addInside = () => this.operand(node, this.lineAt(node.start));
    const declared = (node.declarations ?? []).filter((/** @type {Node} */ one) => one.init && !one.init.params);
    const bound = declared.flatMap((/** @type {Node} */ one) => namesBoundBy(one.id));
    const changed = [...new Set(changesOf(node))].filter((name) => name && !localsOf(node).includes(name));
    if (bound.length + changed.length === 0) return addInside();
    // Braces would end the scope of a `let` or a `const`, and those never stand where one statement has to.
    const [open, close] = node.kind && node.kind !== "var" ? [";", ""] : ["{", "}"];
    const before = `${open} __frame.before({${changed.map((name) => `${name}: () => ${name}`)}}); `;
    this.wrap(node, before, addInside, `; __frame.after(${this.site(node.start, node.end)}, {${bound}}); ${close}`);
  }

  /**
   * Shows the variables of each round, or that there were no rounds. A label has to stay directly before its loop.
   * @param {Node} node @param {boolean} isLabelled
   */
  loopOver(node, isLabelled) {
    const site = this.site(node.start, node.body.start);
    const bound = namesBoundBy(node.left.declarations?.[0].id ?? node.left);
    const round = `{ ${isLabelled ? "" : "__hasRounds = true;"} __frame.step(${site}, "runs", {${bound}}); `;
    const addInside = () => this.wrap(node.body, round, () => this.statement(node.body), " }");
    if (isLabelled) return addInside();
    this.wrap(node, "{ let __hasRounds = false; ", addInside, `; __hasRounds || __frame.step(${site}, "no-rounds"); }`);
  }

  /** @param {Node} node */
  switchStatement(node) {
    this.value(node.discriminant, "runs", node.start);
    for (const { start, consequent } of node.cases) {
      if (consequent[0]) this.insert(consequent[0].start, `__frame.step(${this.site(start, consequent[0].start)}, "takes"); `);
      consequent.forEach((/** @type {Node} */ statement) => this.statement(statement));
    }
  }

  /** @param {Node} node @param {number} start Where the code in the row begins. */
  returned(node, start = node.start) {
    if (node.type === "ConditionalExpression") {
      this.condition(node.test);
      [node.consequent, node.alternate].forEach((arm) => this.returned(arm));
    } else if (this.isOwnCall(node)) {
      this.announce(node, "tail-calls");
    } else {
      this.value(node, "returns", start);
    }
  }

  /** @param {Node} node @param {string} kind */
  value(node, kind, start = node.start) {
    const before = ` __frame.value(${this.site(start, node.end)}, "${kind}", (`;
    this.wrap(node, before, () => this.operand(node, this.lineAt(node.start)), "))");
  }

  /**
   * Shows the outcome of a condition, with the values of its operands.
   * @param {Node} node @param {number} start Where the code in the row begins.
   * @returns {void}
   */
  condition(node, start = node.start) {
    if (node.type === "LogicalExpression") return [node.left, node.right].forEach((side) => this.condition(side));
    if (node.operator === "!") return this.condition(node.argument);
    const isComparison = node.type === "BinaryExpression" && COMPARISONS.includes(node.operator);
    const hasSpread = node.arguments?.some((/** @type {Node} */ one) => one.type === "SpreadElement");
    const isPlainCall = node.type === "CallExpression" && node.callee.name && !this.isOwnCall(node) && !hasSpread;
    if (!isComparison && !(isPlainCall && node.arguments.length > 0)) return this.value(node, "tests");

    /** @type {Node[]} */
    const operands = isComparison ? [node.left, node.right] : node.arguments;
    const commas = operands.slice(1).map(() => ", ");
    const around = isComparison ? ["", ` ${node.operator} `, ""] : [`${node.callee.name}(`, ...commas, ")"];
    const addOperand = (/** @type {Node} */ one) =>
      this.wrap(one, " __frame.operand((", () => this.operand(one, this.lineAt(node.start)), "))");
    const code = this.text.slice(start, node.end) + (start < node.start ? ")" : "");
    const before = ` __frame.test(${this.site(start, node.end, code)}, ${JSON.stringify(around)}, (`;
    this.wrap(node, before, () => operands.forEach(addOperand), "))");
  }

  /**
   * Adds probes within a node that has no row of its own, because the row on `line` shows the outcome.
   * @param {Node} node @param {number} line @param {string | null} name The name that the node's value is given.
   */
  operand(node, line, name = null) {
    if (node.params) {
      // The row of its statement says enough about a callback that has no lines of its own.
      if (name || !this.hasFrame || this.lineAt(node.end) > line) this.function(node, name);
    } else if (this.hasFrame && this.isOwnCall(node)) {
      this.announce(node, "calls");
    } else if (this.hasFrame && node.type === "CallExpression" && this.lineAt(node.start) > line) {
      this.value(node, "runs");
    } else if (this.hasFrame && node.type === "ConditionalExpression") {
      this.condition(node.test);
      [node.consequent, node.alternate].forEach((arm) => this.operand(arm, line));
    } else if (node.callee?.property?.name !== "sort") {
      const given = (node.id ?? node.key ?? (node.operator === "=" && node.left))?.name ?? null;
      childrenOf(node).forEach((child) => this.operand(child, line, given));
    }
  }

  /** @param {Node} node */
  isOwnCall(node) {
    return node.type === "CallExpression" && this.functions.includes(node.callee.name);
  }

  /**
   * Announces a call, so that the row which shows its arguments has the line of the call.
   * @param {Node} node @param {string} kind
   */
  announce(node, kind) {
    const probe = `__frame.announce(${this.site(node.start, node.end)}, "${kind}", "${node.callee.name}")`;
    const addInside = () => node.arguments.forEach((/** @type {Node} */ one) => this.operand(one, this.lineAt(node.start)));
    // A bracket at the start of a statement would continue the line before it, if that has no semicolon.
    this.wrap(node, ` __frame.second(${probe}, `, addInside, ")");
  }
}

/**
 * @param {Node} node
 * @returns {Node[]}
 */
const childrenOf = (node) =>
  Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === "string");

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
 * Returns the text of a definition with probes in its functions.
 * @param {import("./modules.cjs").Definition} definition
 */
function withProbes(definition) {
  const { text } = definition.code;
  const statements = statementsOf(text).filter((statement) => "type" in statement);
  const localFunctions = partsOf(statements).flatMap((/** @type {Node} */ part) =>
    part.type === "FunctionDeclaration" || part.init?.params ? variableOf(part.id) : [],
  );
  const instrumenter = new Instrumenter(text, definition, [...(definition.calleesWithProbes ?? []), ...localFunctions]);
  statements.forEach((statement) => instrumenter.operand(statement, 0));
  let [edited, copied] = ["", 0];
  for (const [at, insertion] of instrumenter.insertions.sort((a, b) => a[0] - b[0])) {
    edited += text.slice(copied, at) + insertion;
    copied = at;
  }
  return edited + text.slice(copied);
}

module.exports = { withProbes };
