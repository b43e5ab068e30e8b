export { useConnection } from "./connection";
export { authorization } from "./credentials";
export * from "./errors";
export * from "./graphql";
export * from "./http";
export * from "./run-query";
export * from "./use-action";
