import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const PARTS = ["model", "solvers", "dispatch", "importer", "places", "messages", "simulator", "server"];
const TESTS = ["**/*.test.ts", "**/testing/**", "tests/**"];

/** Imports point one way: each folder names the parts that it may use. */
const MAY_IMPORT = {
  "packages/model": [],
  "packages/solvers": ["model"],
  "packages/dispatch": ["model", "solvers"],
  "packages/importer": ["model", "solvers"],
  "packages/simulator": ["model", "solvers", "dispatch", "importer"],
  "packages/osm": ["model"],
  "packages/places": ["model", "osm"],
  "packages/tiles": ["model", "osm"],
  "packages/messages": [],
  "apps/server": [
    "messages",
    "osm",
    "places",
    "tiles",
    "model",
    "solvers",
    "dispatch",
    "importer",
    "simulator",
  ],
  "apps/console": [],
};

export default defineConfig(
  globalIgnores(["dist", "**/.next", "apps/console/out", "**/generated", "**/next-env.d.ts", ".tiffin"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{apps,packages}/*/src/**/*.{ts,tsx}", "bench/**/*.ts"],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  { files: ["apps/console/public/*.js"], languageOptions: { globals: globals.serviceworker } },
  { files: ["tests/**"], languageOptions: { globals: globals.browser } },
  { files: ["apps/console/src/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ["apps/console/src/**/*.tsx"],
    ignores: ["apps/console/src/pages/_document.tsx"],
    rules: {
      "no-restricted-syntax": [
        "error",
        ...[
          "JSXText[value=/[a-z]{2}/]:not([value=/^\\s*(Tiffin|WhatsApp|Nominatim|Photon)\\s*$/])",
          "JSXAttribute[name.name=/^(label|title|hint|description|placeholder|aria-label|alt)$/] > Literal[value=/[a-z]{2}/]:not([value=/^http/])",
        ].map((selector) => ({ selector, message: "Text that people read goes through t() or rich()." })),
      ],
    },
  },
  Object.entries(MAY_IMPORT).map(([folder, allowed]) => ({
    files: [`${folder}/src/**`],
    ignores: TESTS,
    rules: {
      "no-restricted-imports": [
        "error",
        ...PARTS.filter((part) => !allowed.includes(part)).map((part) => `#${part}`),
      ],
    },
  })),
);
