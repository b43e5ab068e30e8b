import { ADMINS, SIGNED_IN } from "../../../domain/accounts/roles.js";
import { allow, anyone, type Rules } from "../rule.js";

const admins = allow(ADMINS);

export const accountRules: Rules = {
  Query: { server: anyone, viewer: anyone, invitation: anyone, people: admins, apiKeys: admins },
  Mutation: {
    // These five check a link, a password or the demo flag themselves.
    setUp: anyone,
    acceptInvitation: anyone,
    signIn: anyone,
    signOut: anyone,
    stepIntoRole: anyone,
    changePassword: allow(SIGNED_IN),
    invite: admins,
    renewInvitation: admins,
    updatePerson: admins,
    removePerson: admins,
    createApiKey: admins,
    revokeApiKey: admins,
  },
  ServerInfo: { "*": anyone },
  Viewer: { "*": anyone },
  Invitation: { "*": anyone },
  DemoSession: { "*": anyone },
  Person: { "*": admins },
  PersonPage: { "*": admins },
  InvitationLink: { "*": admins },
  ApiKey: { "*": admins },
  ApiKeyWithSecret: { "*": admins },
  PageInfo: { "*": anyone },
};
