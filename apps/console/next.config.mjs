import { fileURLToPath } from "node:url";

/**
 * The Pages Router is used because it writes no inline scripts, so the server can forbid them.
 * @type {import("next").NextConfig}
 */
const config = {
  output: "export",
  reactStrictMode: true,
  // A shared runtime is started by an inline script.
  experimental: { turbopackSharedRuntime: false },
  turbopack: { root: fileURLToPath(new URL("../..", import.meta.url)) },
  // `npm run typecheck` checks types; doing it here too would double the time of a first start.
  typescript: { ignoreBuildErrors: true },
};

export default config;
