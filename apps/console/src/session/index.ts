export * from "./demo-roles";
export * from "./guard";
export * from "./redirect";
export * from "./roles";
export * from "./session";
