// Writes the output of the child process. The output is never buffered, because the grader has to receive the last line
// even if the answer then hangs.

const { Console } = require("node:console");
const { writeSync } = require("node:fs");
const { Writable } = require("node:stream");

const PRINTING_METHODS = /** @type {const} */ (["log", "info", "debug", "warn", "error", "dir", "table"]);

/** The switch for the answer's printing. While `isQuiet` is true, what it prints is dropped without being formatted. */
const printing = { isQuiet: false };

/**
 * Writes all of `text` to standard output before returning, and retries while the pipe is full. Returns `true`, as the
 * `write` method of a stream does.
 * @param {string | Uint8Array} text
 */
function writeUnbuffered(text) {
  for (let rest = Buffer.from(text); rest.length > 0;) {
    try {
      rest = rest.subarray(writeSync(1, rest));
    } catch (/** @type {any} */ error) {
      if (error.code !== "EAGAIN") throw error;
    }
  }
  return true;
}

/**
 * Redirects `console`, standard output and standard error to unbuffered standard output, so that what the answer prints
 * arrives in order with the replies to the grader.
 */
function redirectOutput() {
  const print = (/** @type {string | Uint8Array} */ text) => printing.isQuiet || writeUnbuffered(text);
  const output = new Writable({ write: (bytes, _, done) => print(bytes) && done() });
  output.write = process.stdout.write = process.stderr.write = print;
  globalThis.console = new Console({ stdout: output, ignoreErrors: false, colorMode: false });
  for (const name of PRINTING_METHODS) {
    /** @type {(...values: any[]) => void} */
    const original = console[name];
    console[name] = (/** @type {any[]} */ ...values) => (printing.isQuiet ? undefined : original(...values));
  }
}

module.exports = { printing, redirectOutput, writeUnbuffered };
