// The child's output, which is never buffered: the last line before a hang has to arrive.

const { Console } = require("node:console");
const { writeSync } = require("node:fs");
const { Writable } = require("node:stream");

const PRINTING_METHODS = /** @type {const} */ (["log", "info", "debug", "warn", "error", "dir", "table"]);

/** While `isQuiet` is true, what the answer prints is dropped before it is formatted. */
const printing = { isQuiet: false };

/** @param {string | Uint8Array} text */
function write(text) {
  for (let rest = Buffer.from(text); rest.length > 0;) {
    try {
      rest = rest.subarray(writeSync(1, rest));
    } catch (/** @type {any} */ error) {
      if (error.code !== "EAGAIN") throw error;
    }
  }
  return true;
}

/** Sends what the answer prints the same way, so that it stays beside its question. */
function takeOverOutput() {
  const print = (/** @type {string | Uint8Array} */ text) => printing.isQuiet || write(text);
  const output = new Writable({ write: (bytes, _, done) => print(bytes) && done() });
  output.write = process.stdout.write = process.stderr.write = print;
  globalThis.console = new Console({ stdout: output, ignoreErrors: false, colorMode: false });
  for (const name of PRINTING_METHODS) {
    /** @type {(...values: any[]) => void} */
    const original = console[name];
    console[name] = (/** @type {any[]} */ ...values) => (printing.isQuiet ? undefined : original(...values));
  }
}

module.exports = { printing, takeOverOutput, write };
