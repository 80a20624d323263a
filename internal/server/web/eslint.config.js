import js from "@eslint/js";
import globals from "globals";

const markup = "Text must stay text: build elements, or fetch a page from the server.";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": ["error", { property: "innerHTML", message: markup }, { property: "insertAdjacentHTML", message: markup }],
    },
  },
];
