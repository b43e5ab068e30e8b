export * from "./account-menu";
export * from "./auth-frame";
export * from "./logo";
export * from "./offline-banner";
export * from "./page";
export * from "./shell";
export * from "./language-menu";
export { unsentTaps } from "./sign-out";
