// Splits a text into statements, going on after a syntax error. The parser is the Acorn that Node
// carries for its own use, which `--expose-internals` lets us have. That is not a supported interface.

const ACORN = "internal/deps/acorn/acorn/dist/acorn";
/** @type {typeof import("acorn")} */
const acorn = require(ACORN);

/**
 * @typedef {import("acorn").AnyNode} Node
 * @typedef {{ start: number, at: number, problem: string, isUnclosed: boolean }} Mistake
 */

/** This many mean that the rest is not JavaScript. */
const MOST_MISTAKES = 2000;

/** @type {import("acorn").Options} */
const OPTIONS = {
  ecmaVersion: "latest",
  allowImportExportEverywhere: true,
  allowAwaitOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowHashBang: true,
};

/** @type {any} Acorn declares no types for the methods that a plugin overrides. */
const Parser = acorn.Parser;

class Lenient extends Parser {
  /** @param {number} at @param {string} problem */
  raiseRecoverable(at, problem) {
    // A second attempt at an answer is often left below the first.
    if (!/has already been declared|Duplicate export/.test(problem)) this.raise(at, problem);
  }
}

/**
 * @param {string} text
 * @returns {(Node | Mistake)[]}
 */
function statementsOf(text) {
  const found = [];
  for (let from = 0, mistakes = 0; from < text.length && mistakes < MOST_MISTAKES; mistakes++) {
    const { nodes, mistake } = readUntilMistake(text, from);
    found.push(...nodes);
    if (!mistake) break;
    // The parser looks ahead, so the mistake may lie just after a statement that is whole.
    const upToItsLine = text.slice(0, Math.max(mistake.start, lineStart(text, mistake.at)));
    const before = readUntilMistake(upToItsLine, mistake.start);
    const whole = before.mistake ? undefined : before.nodes.at(-1);
    found.push(...(whole ? before.nodes : [mistake]));
    from = whole ? whole.end : nextStatement(text, mistake.start);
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
  const parser = Reflect.construct(Lenient, [OPTIONS, text, from]);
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
 * The start of the next line that is no deeper than this one, and does not just close it.
 * @param {string} text @param {number} start
 */
function nextStatement(text, start) {
  const depth = text.slice(lineStart(text, start)).search(/\S|$/);
  const next = new RegExp(`\\n[ \\t]{0,${depth}}(?=[^\\s)\\]}])`, "g");
  next.lastIndex = start;
  return next.exec(text) ? next.lastIndex : text.length;
}

/**
 * The name that a statement was meant to declare, by its first words.
 * @param {string} text
 */
function intendedName(text) {
  const words = [];
  try {
    for (const token of acorn.tokenizer(text, OPTIONS)) {
      if (words.push(text.slice(token.start, token.end)) === 5) break;
    }
  } catch {
    // The words before the mistake will do.
  }
  const [keyword, name] = words.filter((word) => !["export", "default", "async"].includes(word));
  return ["function", "const", "let", "var", "class"].includes(keyword) ? name : undefined;
}

/**
 * A node and all within it, but for the names of properties that are not computed.
 * @param {any} node @param {Node[]} found
 * @returns {Node[]}
 */
function partsOf(node, found = []) {
  if (typeof node?.type === "string") found.push(node);
  for (const [key, value] of Object.entries(node ?? {})) {
    const isLabel = (key === "property" || key === "key") && !node.computed;
    if (typeof value === "object" && !isLabel) partsOf(value, found);
  }
  return found;
}

/** @param {string} text */
const tokensOf = (text) => acorn.tokenizer(text, { ...OPTIONS, locations: true });

module.exports = { statementsOf, tokensOf, intendedName, partsOf };
