// Inspects a syntax tree to find which variables the code declares, which it changes, and which kinds of data it uses.
// The enum `Feature` in interpreted/outline.rs explains the features that are reported to the grader.

const { toBookName } = require("./names.cjs");
const { allNodesIn } = require("./statements.cjs");

/** @typedef {import("./statements.cjs").Node} Node */

/** The functions, in the book's Scheme spelling, whose use shows that code works on linked lists. */
const LIST_FUNCTIONS =
  "pair head tail null? pair? list list-ref length map filter append reverse accumulate member for-each flatmap".split(
    " ",
  );
/** The methods of arrays, maps and sets that change the object on which they are called. */
const MUTATING_METHODS = "push pop shift unshift splice sort reverse fill set add delete clear".split(" ");
/** Matches the names of functions that change their first argument, such as `Object.assign` and `set_head`. */
const MUTATING_FUNCTIONS = /^(assign|definePropert(y|ies)|set_?(head|tail))$/i;

/**
 * Returns an array with the name of `node` if the node is an identifier, and otherwise an empty array.
 * @param {Node} node
 */
const identifierName = (node) => (node.type === "Identifier" ? [node.name] : []);

/**
 * Returns the names of the parameters, variables and functions that are declared inside `node`.
 * @param {Node} node
 */
function localNamesIn(node) {
  return allNodesIn(node).flatMap((part) => {
    const declares = part !== node && (part.type === "FunctionDeclaration" || part.type === "VariableDeclarator");
    return allNodesIn([declares ? part.id : null, "params" in part ? part.params : null]).flatMap(identifierName);
  });
}

/**
 * Returns the variable at the start of a chain of property accesses, such as `["a"]` for `a.b[0].c`. The array is empty
 * if the chain does not start with a variable.
 * @param {Node} node
 * @returns {string[]}
 */
const rootVariableOf = (node) =>
  node.type === "MemberExpression" ? rootVariableOf(node.object) : identifierName(node);

/**
 * Returns the name of the property in an access such as `a.b`, or "" if `node` is not such an access.
 * @param {Node} node
 */
const accessedPropertyName = (node) =>
  node.type === "MemberExpression" && !node.computed ? identifierName(node.property)[0] : "";

/**
 * Returns the names of the variables that the code in `node` assigns to, or whose objects it modifies. An empty name
 * stands for a change to a built-in prototype, such as `Array.prototype`.
 * @param {Node} node
 */
function variablesChangedBy(node) {
  const targets = allNodesIn(node).flatMap((part) => {
    if (part.type === "AssignmentExpression") return [part.left];
    if (part.type === "UpdateExpression") return [part.argument];
    if (part.type !== "CallExpression") return [];
    if (MUTATING_FUNCTIONS.test(accessedPropertyName(part.callee) || identifierName(part.callee).join()))
      return part.arguments.slice(0, 1);
    return /** @type {Node[]} */ (MUTATING_METHODS.includes(accessedPropertyName(part.callee)) ? [part.callee] : []);
  });
  const isBuiltIn = (/** @type {Node} */ target) =>
    accessedPropertyName(target) === "prototype" && rootVariableOf(target)[0] in globalThis;
  return targets.flatMap((target) => (allNodesIn(target).some(isBuiltIn) ? [""] : rootVariableOf(target)));
}

/**
 * Returns the names of the features that a definition has, such as "lists" if it uses the book's list functions. `node`
 * is the whole definition, and `value` is the function or expression that it gives a name to.
 * @param {Node} node @param {Node | null | undefined} value
 */
function featuresOf(node, value) {
  const [parts, locals] = [allNodesIn(node), localNamesIn(node)];
  // Only properties of local values count. Those of a module, or of a built-in such as Math, say nothing about the
  // answer's data.
  const members = parts.filter(
    (part) => part.type === "MemberExpression" && rootVariableOf(part).every((root) => locals.includes(root)),
  );
  const properties = members.map(accessedPropertyName).filter(Boolean);
  const isOfArrays = (/** @type {string} */ name) => name in Array.prototype && name !== "toString";
  const isBuiltIn = (/** @type {string} */ name) => [Array, Map, Set, String].some((type) => name in type.prototype);
  const body = value && "params" in value ? value.body : undefined;
  const features = {
    lists: parts
      .flatMap(identifierName)
      .some((name) => !locals.includes(name) && LIST_FUNCTIONS.includes(toBookName(name))),
    arrays:
      properties.some(isOfArrays) ||
      parts.some((part) => /^(ForOfStatement|SpreadElement|ArrayPattern)$/.test(part.type)),
    fields:
      !properties.every(isBuiltIn) ||
      parts.some(
        (part) => part.type === "ForInStatement" || ["keys", "entries"].includes(accessedPropertyName(part)),
      ) ||
      parts.some(
        (part) =>
          part.type === "ObjectPattern" ||
          (part.type === "NewExpression" && !(rootVariableOf(part.callee)[0] in globalThis)),
      ),
    deferred: !!value && "params" in value && (value.async || value.generator),
    stub: body?.type === "BlockStatement" && body.body.every(isStarterPlaceholder),
  };
  return Object.entries(features).flatMap(([name, holds]) => (holds ? [name] : []));
}

/**
 * Returns whether a statement is `return not_written_yet(…)`, the placeholder in an exercise's starter file.
 * @param {import("acorn").Statement} statement
 */
function isStarterPlaceholder(statement) {
  const call = statement.type === "ReturnStatement" ? statement.argument : undefined;
  return call?.type === "CallExpression" && call.callee.type === "Identifier" && call.callee.name === "not_written_yet";
}

module.exports = { variablesChangedBy, featuresOf, localNamesIn, identifierName };
