// The process that parses JavaScript. Each line of input is a request in JSON, and each reply starts with `outline:`.

const { createInterface } = require("node:readline");

/**
 * `hasTypes` is true for TypeScript, and `isProse` for code in a document such as Markdown. `whyModule` says why Node
 * runs the text as an ES module, if it does.
 * @typedef {{ text: string, hasTypes: boolean, whyModule: string | null, isProse: boolean }} Request
 */

const ADVICE_TO_COMPILE = "compile it and name the .js file";

/**
 * Returns `{ Ok: items }` or `{ Err: message }`, which Rust reads as a `Result`.
 * @param {Request} request
 */
function replyTo({ text, hasTypes, whyModule, isProse }) {
  let outliner;
  try {
    outliner = require("./outline.cjs");
  } catch {
    return {
      Err: `Node ${process.version} does not have the copy of Acorn that reads JavaScript for the grader. Install a Node from 18 to 24`,
    };
  }
  try {
    return { Ok: outliner.buildOutline(hasTypes ? withoutTypes(text) : text, whyModule) };
  } catch (/** @type {any} */ error) {
    const line = Number(String(error.stack).match(/^.*:(\d+)\n/)?.[1]) || undefined;
    const problem = String(error.message).trim().split("\n")[0].replace(/\.$/, "");
    const remedy = error.code?.includes("TYPESCRIPT")
      ? `. Node strips types only from a whole file that it can run: fix that, or ${ADVICE_TO_COMPILE}`
      : "";
    if (!isProse) return { Err: `${line ? `line ${line}: ` : ""}${problem}${remedy}` };
    // In a document, report a mistake in this block, so that the other blocks are still read.
    const name = require("./names.cjs").toBookName(text.match(/encode_?symbol|successive_?merge/i)?.[0] ?? "");
    return { Ok: [{ line: line ?? 1, role: { mistake: { problem: problem + remedy, name: name || undefined } } }] };
  }
}

/**
 * Throws if this version of Node cannot strip TypeScript's types.
 * @param {string} text
 */
function withoutTypes(text) {
  const strip = Reflect.get(require("node:module"), "stripTypeScriptTypes");
  if (Reflect.get(process.features, "typescript") && strip) return strip(text);
  throw new Error(
    `it is TypeScript, and Node ${process.version} does not run that. Install Node 22.18 or later, or ${ADVICE_TO_COMPILE}`,
  );
}

createInterface({ input: process.stdin }).on("line", (request) => {
  process.stdout.write(`outline:${JSON.stringify(replyTo(JSON.parse(request)))}\n`);
});
