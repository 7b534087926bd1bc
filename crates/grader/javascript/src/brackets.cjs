// Finding where a statement that is never closed departs from its indentation.

const { tokensOf } = require("./statements.cjs");

/**
 * Returns a sentence on the first line that is not indented inside a brace which is still open there.
 * Returns nothing if only the outermost brace is left open.
 * @param {string} statement @param {number} firstLine The number of the statement's first line in its file.
 */
function firstContradiction(statement, firstLine) {
  /** @type {{ line: number, indentation: number }[]} The braces that are open. */
  const open = [];
  let [line, indentation] = [0, 0];
  try {
    for (const { type, loc } of tokensOf(statement)) {
      const innermost = open.at(-1);
      if (loc && loc.start.line > line) {
        [line, indentation] = [loc.start.line, loc.start.column];
        // A closing brace or a `case` may stand directly under the line that opens its block.
        const least = (innermost?.indentation ?? -1) + (["}", "case", "default"].includes(type.label) ? 0 : 1);
        if (innermost && indentation < least) {
          const [opened, here] = [innermost.line, line].map((number) => number + firstLine - 1);
          const clue = `The { on line ${opened} is still open where line ${here} begins`;
          return open.length > 1 ? `${clue}, though line ${here} is not indented inside it` : undefined;
        }
      }
      if (type.label === "{" || type.label === "${") open.push({ line, indentation });
      if (type.label === "}") open.pop();
    }
  } catch {
    // The text after the statement need not be JavaScript.
  }
  return undefined;
}

module.exports = { firstContradiction };
