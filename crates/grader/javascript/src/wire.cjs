// The child's output. It is unbuffered, so that the last line arrives even if the answer then hangs.

const { Console } = require("node:console");
const { writeSync } = require("node:fs");
const { Writable } = require("node:stream");

const PRINTING_METHODS = /** @type {const} */ (["log", "info", "debug", "warn", "error", "dir", "table"]);

/** While `isQuiet` is true, what the answer prints is dropped without being formatted. */
const printing = { isQuiet: false };

/**
 * Writes all of `text`, and retries while the pipe is full. Returns `true`, as a stream's `write` does.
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

/** Sends all printing to unbuffered standard output, so that it stays in order with the replies. */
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
