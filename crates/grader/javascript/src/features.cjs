// Finds what code declares and changes, and which kinds of data it uses. See `Feature` in interpreted/outline.rs.

const { toBookName } = require("./names.cjs");
const { allNodesIn } = require("./statements.cjs");

/** @typedef {import("./statements.cjs").Node} Node */

/** The functions, in Scheme's spelling, whose use shows that code works on linked lists. */
const LIST_FUNCTIONS =
  "pair head tail null? pair? list list-ref length map filter append reverse accumulate member for-each flatmap".split(
    " ",
  );
/** The methods that change an array, a map or a set. */
const MUTATING_METHODS = "push pop shift unshift splice sort reverse fill set add delete clear".split(" ");
/** Functions that change their first argument, such as `Object.assign` and `set_head`. */
const MUTATING_FUNCTIONS = /^(assign|definePropert(y|ies)|set_?(head|tail))$/i;

/**
 * An identifier's name in an array, which is empty for any other node.
 * @param {Node} node
 */
const identifierName = (node) => (node.type === "Identifier" ? [node.name] : []);

/**
 * The parameters, variables and functions that are declared inside `node`.
 * @param {Node} node
 */
function localNamesIn(node) {
  return allNodesIn(node).flatMap((part) => {
    const declares = part !== node && (part.type === "FunctionDeclaration" || part.type === "VariableDeclarator");
    return allNodesIn([declares ? part.id : null, "params" in part ? part.params : null]).flatMap(identifierName);
  });
}

/**
 * The variable that starts a chain of accesses, if any: `["a"]` for `a.b[0].c`.
 * @param {Node} node
 * @returns {string[]}
 */
const rootVariableOf = (node) =>
  node.type === "MemberExpression" ? rootVariableOf(node.object) : identifierName(node);

/**
 * The `b` of `a.b`, or "" for any other node.
 * @param {Node} node
 */
const accessedPropertyName = (node) =>
  node.type === "MemberExpression" && !node.computed ? identifierName(node.property)[0] : "";

/**
 * The variables that `node` assigns to or modifies. An empty name stands for a built-in prototype.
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
 * The features, such as "lists", of the definition `node`, which names `value`.
 * @param {Node} node @param {Node | null | undefined} value
 */
function featuresOf(node, value) {
  const [parts, locals] = [allNodesIn(node), localNamesIn(node)];
  // Only properties of local values say anything about the answer's data, unlike those of a module or of Math.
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
 * Whether a statement is the starter's `return not_written_yet(…)`.
 * @param {import("acorn").Statement} statement
 */
function isStarterPlaceholder(statement) {
  const call = statement.type === "ReturnStatement" ? statement.argument : undefined;
  return call?.type === "CallExpression" && call.callee.type === "Identifier" && call.callee.name === "not_written_yet";
}

module.exports = { variablesChangedBy, featuresOf, localNamesIn, identifierName };
