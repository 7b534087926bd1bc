// The child's output, which is never buffered: the last line before a hang has to arrive.

const { Console } = require("node:console");
const { writeSync } = require("node:fs");
const { Writable } = require("node:stream");
const { runInThisContext } = require("node:vm");

let isSilent = false;

/** @param {string | Uint8Array} text */
function write(text) {
  for (let rest = Buffer.from(text); rest.length > 0 && !isSilent;) {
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
  const output = new Writable({ write: (bytes, _, done) => write(bytes) && done() });
  output.write = process.stdout.write = process.stderr.write = write;
  globalThis.console = new Console({ stdout: output, ignoreErrors: false, colorMode: false });
}

/**
 * Does work that nobody asked to see, and throws if it takes too long.
 * @template T @param {number} milliseconds @param {() => T} work
 * @returns {T}
 */
function within(milliseconds, work) {
  const wasSilent = isSilent;
  isSilent = true;
  Reflect.set(globalThis, "__work", work);
  try {
    return runInThisContext("__work()", { timeout: milliseconds, displayErrors: false });
  } finally {
    isSilent = wasSilent;
  }
}

module.exports = { takeOverOutput, within, write };
