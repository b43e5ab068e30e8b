const SERVER = "apps/server/src";
/** Each layer may import only those before it. */
const LAYERS = ["platform", "domain", "store", "services", "api", "main"];

/** @type {import("dependency-cruiser").IConfiguration} */
module.exports = {
  forbidden: [
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    ...LAYERS.slice(0, -1).map((layer, index) => ({
      name: `${layer}-imports-a-later-layer`,
      severity: "error",
      from: { path: `^${SERVER}/${layer}/` },
      to: { path: `^${SERVER}/(${LAYERS.slice(index + 1).join("|")})/` },
    })),
    {
      name: "file-outside-the-layers",
      severity: "error",
      from: {},
      to: { path: `^${SERVER}/`, pathNot: `^${SERVER}/(${LAYERS.join("|")})/` },
    },
    {
      name: "domain-does-io",
      severity: "error",
      from: { path: `^${SERVER}/domain/` },
      to: { path: `^${SERVER}/platform/(database|jobs|notifications|http|roads)/` },
    },
    {
      name: "graphql-types-outside-api",
      severity: "error",
      from: { path: `^${SERVER}/(platform|domain|store|services)/` },
      to: { path: "node_modules/type-graphql/" },
    },
  ],
  options: {
    exclude: "\\.test\\.ts$|/testing/|^apps/server/src/generated/",
    doNotFollow: "node_modules|^packages/|^dist/",
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["tiffin-source", "import", "default"],
    },
  },
};
