// The child process for answers in JavaScript. The file "program" holds the plan,
// as runtime.rs writes it; "questions" is as in wire.rs.

const { readFileSync } = require("node:fs");
const { Worker, isMainThread } = require("node:worker_threads");

if (isMainThread) {
  process.chdir(__dirname);
  // Only a thread of our own can be given more stack on every system.
  const worker = new Worker(__filename, { resourceLimits: { stackSizeMb: 64 }, stdout: true, stderr: true });
  worker.on("exit", (code) => process.exit(code));
} else {
  const [marker, ...questions] = readFileSync("questions", "utf8").trimEnd().split("\n");
  const plan = JSON.parse(readFileSync("program", "utf8"));
  require("./answer.cjs")
    .serve(plan, JSON.parse(marker), questions)
    .then(() => process.exit(0));
}
