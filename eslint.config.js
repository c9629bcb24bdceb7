import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target", "wasm/pkg"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: { "no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  { files: ["tests/**", "wasm/tests/*"], languageOptions: { globals: globals.node } },
];
