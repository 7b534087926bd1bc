// Uses indentation to find where a closing brace is missing.

const { tokensOf } = require("./statements.cjs");

/**
 * Points to the first line that is indented as if an open block had ended, unless that block is the outermost.
 * @param {string} statement @param {number} firstLine The number of the statement's first line in its file.
 */
function describeUnclosedBrace(statement, firstLine) {
  /** @type {{ line: number, indentation: number }[]} The braces that are still open, with the innermost last. */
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
    // The text runs to the end of the file, and what follows the statement may not be valid JavaScript.
  }
  return undefined;
}

module.exports = { describeUnclosedBrace };
