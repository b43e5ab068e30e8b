export { TestClient } from "./client.js";
export { createTestDatabase, sql } from "./database.js";
export type { Feed } from "./feed.js";
export * from "./server.js";
