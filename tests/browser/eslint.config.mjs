import js from "@eslint/js";
import globals from "globals";

export default [
  // These are older than this check.
  { ignores: ["web/{cover,host,shelf,start}.js", "tests/browser/{site.test,visitor}.mjs"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
];
