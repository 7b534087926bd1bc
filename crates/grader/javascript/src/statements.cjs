// Splits a text into statements, and continues after a syntax error. The parser is the copy of Acorn that is built into
// Node, which the flag `--expose-internals` makes available. Node does not support that as a public interface.

const ACORN = "internal/deps/acorn/acorn/dist/acorn";
/** @type {typeof import("acorn")} */
const acorn = require(ACORN);

/**
 * @typedef {import("acorn").AnyNode} Node
 * @typedef {{ start: number, at: number, problem: string, isUnclosed: boolean }} Mistake A syntax error at the
 *   offset `at`, in the statement that begins at `start`. `isUnclosed` is true if the text ends inside the statement.
 */

/** After this many syntax errors, the rest of the text is surely not JavaScript. */
const MOST_MISTAKES = 2000;

/** @type {import("acorn").Options} */
const OPTIONS = {
  ecmaVersion: "latest",
  allowImportExportEverywhere: true,
  allowAwaitOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowHashBang: true,
};

/** @type {any} Untyped, because Acorn declares no types for the methods to override. */
const Parser = acorn.Parser;

/** Allows a name to be declared or exported more than once. */
class LenientParser extends Parser {
  /** @param {number} at @param {string} problem */
  raiseRecoverable(at, problem) {
    // Learners often leave a second attempt at an answer below the first.
    if (!/has already been declared|Duplicate export/.test(problem)) this.raise(at, problem);
  }
}

/**
 * The top-level statements, with a `Mistake` in place of each broken one.
 * @param {string} text
 * @returns {(Node | Mistake)[]}
 */
function parseStatements(text) {
  const found = [];
  for (let from = 0, mistakes = 0; from < text.length && mistakes < MOST_MISTAKES; mistakes++) {
    const { nodes, mistake } = readUntilMistake(text, from);
    found.push(...nodes);
    if (!mistake) break;
    // The parser reads one token ahead, so the mistake may lie just after a complete statement.
    const upToItsLine = text.slice(0, Math.max(mistake.start, lineStart(text, mistake.at)));
    const before = readUntilMistake(upToItsLine, mistake.start);
    const whole = before.mistake ? undefined : before.nodes.at(-1);
    found.push(...(whole ? before.nodes : [mistake]));
    from = whole ? whole.end : nextStatementStart(text, mistake.start);
  }
  return found;
}

/**
 * @param {string} text @param {number} from
 * @returns {{ nodes: Node[], mistake?: Mistake }}
 */
function readUntilMistake(text, from) {
  const nodes = [];
  /** @type {any} */
  const parser = Reflect.construct(LenientParser, [OPTIONS, text, from]);
  let start = -1;
  try {
    for (parser.nextToken(); parser.type !== acorn.tokTypes.eof;) {
      start = parser.start;
      nodes.push(parser.parseStatement(null, true, {}));
    }
    return { nodes };
  } catch (/** @type {any} */ error) {
    const isUnclosed = parser.type === acorn.tokTypes.eof && error.pos === text.length;
    const at = error.pos ?? parser.start;
    const remedy = text.startsWith("throw", at)
      ? ". throw cannot be part of an expression: use an if statement, or call error(value, text)"
      : "";
    const problem = isUnclosed
      ? "what is opened here is never closed; add the missing bracket"
      : `syntax error: ${error.message.replace(/ \(\d+:\d+\)$/, "")}${remedy}`;
    start = start < 0 ? at : start;
    return { nodes, mistake: { start, at: isUnclosed ? start : at, problem, isUnclosed } };
  }
}

/** @param {string} text @param {number} at */
const lineStart = (text, at) => (at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);

/**
 * The next line after `start` that is indented no further, and does not begin with a closing bracket.
 * @param {string} text @param {number} start
 */
function nextStatementStart(text, start) {
  const depth = text.slice(lineStart(text, start)).search(/\S|$/);
  const next = new RegExp(`\\n[ \\t]{0,${depth}}(?=[^\\s)\\]}])`, "g");
  next.lastIndex = start;
  return next.exec(text) ? next.lastIndex : text.length;
}

/**
 * The name that a broken statement was meant to declare, such as `f` for `function f(`.
 * @param {string} text
 */
function intendedName(text) {
  const words = [];
  try {
    for (const token of acorn.tokenizer(text, OPTIONS)) {
      if (words.push(text.slice(token.start, token.end)) === 5) break;
    }
  } catch {
    // The words that were read before the syntax error are enough.
  }
  const [keyword, name] = words.filter((word) => !["export", "default", "async"].includes(word));
  return ["function", "const", "let", "var", "class"].includes(keyword) ? name : undefined;
}

/**
 * Every node in a node or an array, except names such as the `b` in `a.b`, which are not variables.
 * @param {any} node @param {Node[]} found
 * @returns {Node[]}
 */
function allNodesIn(node, found = []) {
  if (typeof node?.type === "string") found.push(node);
  for (const [key, value] of Object.entries(node ?? {})) {
    const isLabel = (key === "property" || key === "key") && !node.computed;
    if (typeof value === "object" && !isLabel) allNodesIn(value, found);
  }
  return found;
}

/**
 * The tokens of `text`, each with its line and column.
 * @param {string} text
 */
const tokensOf = (text) => acorn.tokenizer(text, { ...OPTIONS, locations: true });

module.exports = { parseStatements, tokensOf, intendedName, allNodesIn };
