import { DISPATCHERS, SIGNED_IN } from "../../../domain/accounts.js";
import { allow, anyone, zoneArgument, type Rules } from "../rule.js";

const orderTakers = allow([...DISPATCHERS, "MERCHANT", "ORDERING"], zoneArgument());

export const mapRules: Rules = {
  Query: {
    map: allow(SIGNED_IN),
    findAddress: orderTakers,
  },
  Mutation: { forgetPin: orderTakers },
  Zone: { findsAddresses: anyone, travelSource: anyone },
  MapInfo: { "*": anyone },
  Bounds: { "*": anyone },
  AddressMatch: { "*": anyone },
};
