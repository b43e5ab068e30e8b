import { ADMINS, DISPATCHERS, SIGNED_IN, type Role } from "../../../domain/accounts.js";
import { allow, anyone, type Rules } from "../rule.js";
import { invitedPerson, ownerOfPerson, personArgument } from "./owners.js";

const admins = allow(ADMINS);
const MANAGERS: readonly Role[] = [...DISPATCHERS, "MERCHANT"];

export const accountRules: Rules = {
  Query: { server: anyone, viewer: anyone, invitation: anyone, people: allow(MANAGERS), apiKeys: admins },
  Mutation: {
    // These five check a link, a password or the demo flag themselves.
    setUp: anyone,
    acceptInvitation: anyone,
    signIn: anyone,
    signOut: anyone,
    stepIntoRole: anyone,
    changePassword: allow(SIGNED_IN),
    invite: allow(MANAGERS, invitedPerson),
    renewInvitation: allow(MANAGERS, personArgument),
    updatePerson: admins,
    removePerson: allow(MANAGERS, personArgument),
    createApiKey: admins,
    revokeApiKey: admins,
  },
  ServerInfo: { "*": anyone },
  TimeZone: { "*": anyone },
  TimeZoneOffset: { "*": anyone },
  Viewer: { "*": anyone },
  Invitation: { "*": anyone },
  DemoSession: { "*": anyone },
  Person: { "*": allow(MANAGERS, ownerOfPerson) },
  PersonPage: { "*": allow(MANAGERS) },
  InvitationLink: { "*": allow(MANAGERS) },
  ApiKey: { "*": admins },
  ApiKeyWithSecret: { "*": admins },
  PageInfo: { "*": anyone },
};
