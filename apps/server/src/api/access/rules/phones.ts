import { ADMINS, CUSTOMER_READERS, DISPATCHERS } from "../../../domain/accounts/roles.js";
import { allow, anyone, itself, orNull, zoneArgument, type Rules } from "../rule.js";
import { orderArgument, riderArgument } from "./owners.js";

const riderOrDispatchers = allow([...DISPATCHERS, "RIDER"], riderArgument());
const pushReceivers = allow([...DISPATCHERS, "MERCHANT", "RIDER"]);
const customerDetail = orNull(allow(CUSTOMER_READERS, itself));

export const phoneRules: Rules = {
  Query: {
    proofImage: allow(CUSTOMER_READERS, orderArgument()),
    pushPublicKey: pushReceivers,
    smsAccount: allow(ADMINS, zoneArgument()),
  },
  Mutation: {
    createTrackerLink: riderOrDispatchers,
    revokeTrackerLink: riderOrDispatchers,
    confirmPresence: riderOrDispatchers,
    takeBreak: riderOrDispatchers,
    endBreak: riderOrDispatchers,
    undoRiderReport: riderOrDispatchers,
    subscribeToPush: pushReceivers,
    unsubscribeFromPush: pushReceivers,
    setSmsAccount: allow(ADMINS, zoneArgument()),
  },
  Order: { trackingUrl: customerDetail, internationalPhone: customerDetail },
  TrackerLink: { "*": anyone },
  SmsAccount: { "*": anyone },
};
