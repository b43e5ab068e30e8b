// Writes apps/server/schema.graphql from the built server.
import { writeFileSync } from "node:fs";

/** @param {string} file */
const load = (file) => import(`#built/apps/server/src/${file}`);

const { FEATURES } = await load("main/features/index.js");
const { buildSchema, printSdl } = await load("api/graphql/schema.js");
writeFileSync(new URL("../apps/server/schema.graphql", import.meta.url), printSdl(buildSchema(FEATURES)));
