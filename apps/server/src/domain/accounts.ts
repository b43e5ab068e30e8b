import type { AccountRole } from "../generated/enums.js";

export type Role = AccountRole | "ANONYMOUS";

/** Who is making a request, and what they are confined to. */
export interface Actor {
  /** The id of their account, if they have one. */
  readonly id: string | null;
  readonly name: string;
  readonly role: Role;
  /** Null stands for every zone. */
  readonly zoneIds: readonly string[] | null;
  /** Set for a merchant, and for an ordering system that serves one merchant only. */
  readonly merchantId: string | null;
  readonly riderId: string | null;
}

export const ANONYMOUS: Actor = {
  id: null,
  name: "Anonymous",
  role: "ANONYMOUS",
  zoneIds: [],
  merchantId: null,
  riderId: null,
};

/** The holder of TIFFIN_ADMIN_KEY. */
export const ADMIN_KEY_HOLDER: Actor = {
  ...ANONYMOUS,
  id: "admin-key",
  name: "Admin key",
  role: "ADMIN",
  zoneIds: null,
};

/** A Prisma filter on a zone id, for lists that span zones: `where: { zoneId: zoneFilter(actor) }`. */
export function zoneFilter(actor: Actor): { in: string[] } | undefined {
  return actor.zoneIds ? { in: [...actor.zoneIds] } : undefined;
}

export const ADMINS: readonly Role[] = ["ADMIN"];

export const DISPATCHERS: readonly Role[] = [...ADMINS, "DISPATCHER"];

export const STAFF: readonly Role[] = [...DISPATCHERS, "ANALYST"];

export const SIGNED_IN: readonly Role[] = [...STAFF, "MERCHANT", "RIDER", "ORDERING"];

/** Those who deal with a customer. An analyst's work needs no names, numbers or addresses. */
export const CUSTOMER_READERS: readonly Role[] = SIGNED_IN.filter((role) => role !== "ANALYST");

/** Those whom a dispatcher may invite and remove in their zones. A merchant may do so for its own staff. */
export const MANAGED_ROLES: readonly AccountRole[] = ["MERCHANT", "RIDER"];
