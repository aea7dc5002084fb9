import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  // These run in Node and hand functions to the browser.
  { files: ["tests/**", "bench/page.mjs"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["bench/**", "fuzz/**", "package/*.mjs"], languageOptions: { globals: globals.node } },
  { files: ["package/src/**"], languageOptions: { globals: globals["shared-node-browser"] } },
  { files: ["web/site/**"], languageOptions: { globals: globals.node } },
  {
    files: ["web/js/**", "web/lesson/**"],
    languageOptions: { globals: { ...globals.browser, ASSETS: "readonly", STYLE: "readonly", LISTENER: "readonly", pageBindings: "readonly" } },
  },
  {
    files: ["web/service/**"],
    languageOptions: { sourceType: "script", globals: { ...globals.serviceworker, RELEASE: "readonly" } },
  },
  {
    files: ["crates/worker/js/**"],
    languageOptions: { sourceType: "script", globals: { ...globals.worker, wasm_bindgen: "readonly" } },
  },
];
