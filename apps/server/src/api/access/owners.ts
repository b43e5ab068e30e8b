// Each finds the owner of what the argument at `path` names.
import { CUSTOMER_READERS, MANAGED_ROLES } from "../../domain/accounts.js";
import { isRecentWork } from "../../domain/orders/personal-data.js";
import type { OrderRow } from "../../domain/rows.js";
import type { Account } from "../../generated/client.js";
import {
  loadMerchant,
  loadMerchantOwner,
  loadOrder,
  loadOrderOwner,
  loadRiderOwner,
} from "../../store/loaders.js";
import type { AccessInput } from "../accounts/inputs.js";
import { allow, argument, orNull, type Owner, type OwnerOf } from "./rule.js";

export const orderArgument = (path = "orderId") => argument(path, loadOrder);

/** For a rule that admits no rider, and so need not read who has the order now. */
export const kitchenOrderArgument = argument("orderId", async (context, id) => {
  const owner = await loadOrderOwner(context, id);
  return owner && { ...owner, riderId: null };
});

export const riderArgument = (path = "riderId") => argument(path, loadRiderOwner);

export const merchantArgument = (path = "merchantId") => argument(path, loadMerchantOwner);

const ADMINS_ONLY: Owner = { zoneId: "", adminsOnly: true };

/** A merchant's staff belong to the merchant, and riders to their zone. Any other person is for admins to manage. */
export function ownerOfPerson({
  role,
  zoneIds: [zoneId],
  merchantId,
}: Pick<Account, "role" | "zoneIds" | "merchantId">): Owner {
  return zoneId && MANAGED_ROLES.includes(role) ? { zoneId, merchantId } : ADMINS_ONLY;
}

export const personArgument = argument("personId", async ({ db }, id) => {
  const person = await db.account.findUnique({ where: { id } });
  return person ? ownerOfPerson(person) : ADMINS_ONLY;
});

/** The owner of the person whom an invitation would add. */
export const invitedPerson: OwnerOf<unknown, { input: AccessInput }> = async (
  _source,
  { input },
  context,
) => {
  const { role, merchantId = null, riderId } = input;
  const place = await (role === "RIDER"
    ? loadRiderOwner(context, riderId ?? "")
    : loadMerchant(context, merchantId ?? ""));
  return ownerOfPerson({
    role,
    zoneIds: place ? [place.zoneId] : [],
    merchantId: role === "RIDER" ? null : merchantId,
  });
};

/** An order's customer is its rider's only while the order is in hand, and shortly after. */
const customerOwner = (order: OrderRow, now: Date): Owner =>
  isRecentWork(order, now) ? order : { zoneId: order.zoneId, merchantId: order.merchantId, riderId: null };

export const customerDetail = orNull(
  allow(CUSTOMER_READERS, (order: OrderRow, _args, { clock }) => customerOwner(order, clock.now())),
);

export const customerArgument = argument("orderId", async (context, orderId) => {
  const order = await loadOrder(context, orderId);
  return order && customerOwner(order, context.clock.now());
});
