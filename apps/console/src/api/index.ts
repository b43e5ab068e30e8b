export * from "./ask";
export { useConnection } from "./connection";
export { authorization } from "./credentials";
export * from "./errors";
export * from "./graphql";
export * from "./use-action";
