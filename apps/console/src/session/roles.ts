import type { graphql } from "@/api";

export type Role = ReturnType<typeof graphql.scalar<"Role">>;

export const DISPATCHERS: readonly Role[] = ["ADMIN", "DISPATCHER"];
export const STAFF: readonly Role[] = [...DISPATCHERS, "ANALYST"];

export function homeOf(role: Role): string {
  if (role === "MERCHANT") return "/merchant";
  return role === "RIDER" ? "/rider" : "/";
}
