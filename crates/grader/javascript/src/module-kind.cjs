// Finds signs of how Node runs a file: in strict mode or not, and as an ES module or as CommonJS.

const { allNodesIn } = require("./statements.cjs");

/** @typedef {import("./statements.cjs").Node} Node */

const COMMON_JS_NAMES = ["require", "module", "exports"];

/** @param {Node} node */
const isImportOrExport = (node) => /^(Import|Export)/.test(node.type);

/**
 * Whether the file begins with "use strict". Node ignores it after any other kind of statement.
 * @param {Node[]} statements
 */
function hasStrictDirective(statements) {
  for (const node of statements) {
    const literal = node.type === "ExpressionStatement" && node.expression.type === "Literal" && node.expression;
    if (!literal || typeof literal.value !== "string") return false;
    if (literal.value === "use strict") return true;
  }
  return false;
}

/**
 * The first undeclared `require`, `module` or `exports` that is evaluated whenever the file runs.
 * @param {Node[]} statements
 */
function firstUseOfCommonJs(statements) {
  const bindings = allNodesIn(statements).flatMap((part) => ["id" in part && part.id, "local" in part && part.local]);
  const declared = allNodesIn(bindings).flatMap((part) => (part.type === "Identifier" ? [part.name] : []));
  return statements
    .flatMap(variablesEvaluatedFirst)
    .find(({ name }) => COMMON_JS_NAMES.includes(name) && !declared.includes(name));
}

/**
 * @param {Node | null | undefined} node
 * @returns {import("acorn").Identifier[]}
 */
function variablesEvaluatedFirst(node) {
  switch (node?.type) {
    case "Identifier":
      return [node];
    case "VariableDeclaration":
      return node.declarations.flatMap((declarator) => variablesEvaluatedFirst(declarator.init));
    case "ExpressionStatement":
      return variablesEvaluatedFirst(node.expression);
    case "AssignmentExpression":
      return node.left.type === "MemberExpression" ? variablesEvaluatedFirst(node.left) : [];
    case "CallExpression":
      return variablesEvaluatedFirst(node.callee);
    case "MemberExpression":
      return variablesEvaluatedFirst(node.object);
    default:
      return [];
  }
}

module.exports = { firstUseOfCommonJs, hasStrictDirective, isImportOrExport };
