import { ADMINS, CUSTOMER_READERS, DISPATCHERS } from "../../../domain/accounts.js";
import { allow, anyone, zoneArgument, type Rules } from "../rule.js";
import { customerArgument, customerDetail, riderArgument } from "./owners.js";

const riderOrDispatchers = allow([...DISPATCHERS, "RIDER"], riderArgument());
const pushReceivers = allow([...DISPATCHERS, "MERCHANT", "RIDER"]);

export const phoneRules: Rules = {
  Query: {
    proofImage: allow(CUSTOMER_READERS, customerArgument),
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
