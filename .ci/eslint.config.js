"use strict";

const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  js.configs.recommended,
  { files: ["crates/view/assets/**"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["crates/server/assets/**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  // A browser test also holds functions that run in the page.
  {
    files: ["tests/**/*.js", ".ci/*.js"],
    languageOptions: { sourceType: "commonjs", globals: { ...globals.node, ...globals.browser } },
  },
];
