// What a piece of code declares, changes, and shows about its data. `Feature` in outline.rs has the names.

const { bookName } = require("./names.cjs");
const { partsOf } = require("./statements.cjs");

/** @typedef {import("./statements.cjs").Node} Node */

const LIST_FUNCTIONS =
  "pair head tail null? pair? list list-ref length map filter append reverse accumulate member for-each flatmap".split(
    " ",
  );
const MUTATING_METHODS = "push pop shift unshift splice sort reverse fill set add delete clear".split(" ");
const MUTATING_FUNCTIONS = /^(assign|definePropert(y|ies)|set_?(head|tail))$/i;

/** @param {Node} node */
const variableOf = (node) => (node.type === "Identifier" ? [node.name] : []);

/** @param {Node} node */
function localsOf(node) {
  return partsOf(node).flatMap((part) => {
    const declares = part !== node && (part.type === "FunctionDeclaration" || part.type === "VariableDeclarator");
    return partsOf([declares ? part.id : null, "params" in part ? part.params : null]).flatMap(variableOf);
  });
}

/**
 * `a` for `a.b[0].c`.
 * @param {Node} node
 * @returns {string[]}
 */
const rootOf = (node) => (node.type === "MemberExpression" ? rootOf(node.object) : variableOf(node));

/** @param {Node} node */
const propertyOf = (node) => (node.type === "MemberExpression" && !node.computed ? variableOf(node.property)[0] : "");

/**
 * An empty name stands for a built-in prototype.
 * @param {Node} node
 */
function changesOf(node) {
  const targets = partsOf(node).flatMap((part) => {
    if (part.type === "AssignmentExpression") return [part.left];
    if (part.type === "UpdateExpression") return [part.argument];
    if (part.type !== "CallExpression") return [];
    if (MUTATING_FUNCTIONS.test(propertyOf(part.callee) || variableOf(part.callee).join()))
      return part.arguments.slice(0, 1);
    return /** @type {Node[]} */ (MUTATING_METHODS.includes(propertyOf(part.callee)) ? [part.callee] : []);
  });
  const isBuiltIn = (/** @type {Node} */ target) =>
    propertyOf(target) === "prototype" && rootOf(target)[0] in globalThis;
  return targets.flatMap((target) => (partsOf(target).some(isBuiltIn) ? [""] : rootOf(target)));
}

/** @param {Node} node @param {Node | null | undefined} value */
function featuresOf(node, value) {
  const [parts, locals] = [partsOf(node), localsOf(node)];
  // Not those of a module, or of something built in such as Math.
  const members = parts.filter(
    (part) => part.type === "MemberExpression" && rootOf(part).every((root) => locals.includes(root)),
  );
  const properties = members.map(propertyOf).filter(Boolean);
  const isOfArrays = (/** @type {string} */ name) => name in Array.prototype && name !== "toString";
  const isBuiltIn = (/** @type {string} */ name) => [Array, Map, Set, String].some((type) => name in type.prototype);
  const body = value && "params" in value ? value.body : undefined;
  const features = {
    lists: parts.flatMap(variableOf).some((name) => !locals.includes(name) && LIST_FUNCTIONS.includes(bookName(name))),
    arrays:
      properties.some(isOfArrays) ||
      parts.some((part) => /^(ForOfStatement|SpreadElement|ArrayPattern)$/.test(part.type)),
    fields:
      !properties.every(isBuiltIn) ||
      parts.some((part) => part.type === "ForInStatement" || ["keys", "entries"].includes(propertyOf(part))) ||
      parts.some(
        (part) =>
          part.type === "ObjectPattern" || (part.type === "NewExpression" && !(rootOf(part.callee)[0] in globalThis)),
      ),
    deferred: !!value && "params" in value && (value.async || value.generator),
    stub: body?.type === "BlockStatement" && body.body.every(isFromTheStarter),
  };
  return Object.entries(features).flatMap(([name, holds]) => (holds ? [name] : []));
}

/**
 * Returns whether a statement is the starter's `return not_written_yet(…)`.
 * @param {import("acorn").Statement} statement
 */
function isFromTheStarter(statement) {
  const call = statement.type === "ReturnStatement" ? statement.argument : undefined;
  return call?.type === "CallExpression" && call.callee.type === "Identifier" && call.callee.name === "not_written_yet";
}

module.exports = { changesOf, featuresOf, localsOf, variableOf };
