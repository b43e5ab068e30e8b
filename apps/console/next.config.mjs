import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const locales = new URL("../../packages/messages/locales/", import.meta.url);
const catalogues = readdirSync(locales)
  .filter((file) => file.endsWith(".json"))
  .map((file) => [file.replace(/\.json$/, ""), JSON.parse(readFileSync(new URL(file, locales), "utf8"))]);

/**
 * The Pages Router is used because it writes no inline scripts, so the server can forbid them.
 * @type {import("next").NextConfig}
 */
const config = {
  output: "export",
  // Bundled, so that every language is there before any module runs, and with no signal.
  env: { CATALOGUES: JSON.stringify(Object.fromEntries(catalogues)) },
  reactStrictMode: true,
  // A shared runtime is started by an inline script.
  experimental: { turbopackSharedRuntime: false },
  turbopack: { root: fileURLToPath(new URL("../..", import.meta.url)) },
  // `npm run typecheck` checks types; doing it here too would double the time of a first start.
  typescript: { ignoreBuildErrors: true },
};

export default config;
