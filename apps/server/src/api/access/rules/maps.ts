import { DISPATCHERS, SIGNED_IN } from "../../../domain/accounts/roles.js";
import { allow, anyone, zoneArgument, type Rules } from "../rule.js";

export const mapRules: Rules = {
  Query: {
    map: allow(SIGNED_IN),
    findAddress: allow([...DISPATCHERS, "MERCHANT", "ORDERING"], zoneArgument()),
  },
  Zone: { findsAddresses: anyone, travelSource: anyone },
  MapInfo: { "*": anyone },
  Bounds: { "*": anyone },
  AddressMatch: { "*": anyone },
};
