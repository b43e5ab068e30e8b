import { createRequire } from "node:module";
import { dirname } from "node:path";

// The package's own name resolves alike from the sources, from dist/ and from an installed copy.
const require = createRequire(import.meta.url);

export const PACKAGE_ROOT = dirname(require.resolve("tiffin/package.json"));
export const VERSION = (require("tiffin/package.json") as { version: string }).version;
