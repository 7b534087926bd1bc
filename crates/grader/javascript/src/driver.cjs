// The child that runs an answer in JavaScript. The file "program" holds the code and how to call it (see runtime.rs).
// The file "questions" holds the marker that starts each reply, and then the questions (see judge's wire.rs).

const { readFileSync } = require("node:fs");
const { Worker, isMainThread } = require("node:worker_threads");

if (isMainThread) {
  process.chdir(__dirname);
  // The answer runs in a worker thread, because only a worker can be given a larger stack on every system.
  const worker = new Worker(__filename, { resourceLimits: { stackSizeMb: 64 }, stdout: true, stderr: true });
  worker.on("exit", (code) => process.exit(code));
} else {
  const [marker, ...questions] = readFileSync("questions", "utf8").trimEnd().split("\n");
  const plan = JSON.parse(readFileSync("program", "utf8"));
  require("./answer.cjs")
    .answerQuestions(plan, JSON.parse(marker), questions)
    .then(() => process.exit(0));
}
