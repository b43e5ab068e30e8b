import type { RiderRow } from "../../domain/rows.js";
import { accessTopic } from "../../store/topics.js";
import { changeRider, type CommandContext } from "../../store/zones/change-zone.js";
import { revokeAccounts } from "../accounts/credentials.js";

/**
 * Ends all that a rider's lost phone may hold: sessions with their sockets and push subscriptions, unused links, a saved
 * password, keys and the tracker link. Their duty and their orders stay, since they may still be carrying food.
 */
export function signOutRider(context: CommandContext, riderId: string): Promise<RiderRow> {
  return changeRider(context, riderId, {}, async (draft, rider, tx) => {
    // The password goes first, so that a sign-in under way either fails or has its session deleted next.
    const people = await tx.db.account.updateManyAndReturn({
      where: { riderId, kind: "PERSON" },
      data: { email: null, passwordHash: null },
      select: { id: true },
    });
    await tx.db.credential.deleteMany({ where: { accountId: { in: people.map(({ id }) => id) } } });
    for (const { id } of people) tx.publish(accessTopic(id));
    await revokeAccounts(tx, { riderId, kind: "API_KEY" });
    rider.trackerHash = null;
    draft.record("RIDER_CHANGED", { riderId, values: { fields: ["access"] } });
  });
}
