export { useConnection } from "./connection";
export { authorization } from "./credentials";
export * from "./errors";
export * from "./graphql";
export * from "./http";
export * from "./run-query";
export { subscribe } from "./socket";
export * from "./use-action";
export * from "./use-subscription";
