import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  // These two files import every given function, so that a learner's answer can use any of them.
  { files: ["2.68.js", "2.69.js"], rules: { "no-unused-vars": "off" } },
];
