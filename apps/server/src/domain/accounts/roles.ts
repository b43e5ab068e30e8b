import type { AccountRole } from "../../generated/enums.js";
import type { Role } from "./actor.js";

export const ADMINS: readonly Role[] = ["ADMIN"];

export const DISPATCHERS: readonly Role[] = [...ADMINS, "DISPATCHER"];

export const STAFF: readonly Role[] = [...DISPATCHERS, "ANALYST"];

export const SIGNED_IN: readonly Role[] = [...STAFF, "MERCHANT", "RIDER", "ORDERING"];

/** Those who deal with a customer. An analyst's work needs no names, numbers or addresses. */
export const CUSTOMER_READERS: readonly Role[] = SIGNED_IN.filter((role) => role !== "ANALYST");

/** Those whom a dispatcher may invite and remove in their zones. A merchant may do so for its own staff. */
export const MANAGED_ROLES: readonly AccountRole[] = ["MERCHANT", "RIDER"];
