import { randomBytes } from "node:crypto";

/** 16 characters and 80 random bits. Short, because every stage record repeats the ids of its orders. */
export function newId(): string {
  return Array.from(randomBytes(16), (byte) => (byte % 32).toString(32)).join("");
}
