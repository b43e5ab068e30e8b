// Writes apps/server/schema.graphql from the built server.
import { writeFileSync } from "node:fs";

/** @param {string} file */
const load = (file) => import(`#built/apps/server/src/${file}`);

const { buildSchema } = await load("api/api.js");
const { printSdl } = await load("api/graphql/schema.js");
writeFileSync(new URL("../apps/server/schema.graphql", import.meta.url), printSdl(buildSchema()));
