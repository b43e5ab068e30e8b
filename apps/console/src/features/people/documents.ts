import { graphql, type FragmentOf, type ResultOf, type VariablesOf } from "@/api";

export const People = graphql(`
  query People($search: String, $after: String, $merchantId: ID, $riderId: ID) {
    people(search: $search, after: $after, merchantId: $merchantId, riderId: $riderId) {
      nodes {
        id
        name
        role
        email
        zoneIds
        merchantId
        riderId
        status
      }
      pageInfo {
        endCursor
        hasNextPage
      }
    }
  }
`);

const LinkFields = graphql(`
  fragment LinkFields on InvitationLink {
    url
    expiresAt
    person {
      name
      role
      status
    }
  }
`);

export const Invite = graphql(
  `
    mutation Invite($input: AccessInput!) {
      link: invite(input: $input) {
        ...LinkFields
      }
    }
  `,
  [LinkFields],
);

export const RenewInvitation = graphql(
  `
    mutation RenewInvitation($personId: ID!) {
      link: renewInvitation(personId: $personId) {
        ...LinkFields
      }
    }
  `,
  [LinkFields],
);

export const UpdatePerson = graphql(`
  mutation UpdatePerson($personId: ID!, $input: AccessInput!) {
    updatePerson(personId: $personId, input: $input) {
      id
    }
  }
`);

export const RemovePerson = graphql(`
  mutation RemovePerson($personId: ID!) {
    removePerson(personId: $personId)
  }
`);

export const ApiKeys = graphql(`
  query ApiKeys {
    apiKeys {
      id
      name
      role
      zoneIds
      merchantId
      ending
      createdAt
    }
  }
`);

export const CreateApiKey = graphql(`
  mutation CreateApiKey($input: AccessInput!) {
    createApiKey(input: $input) {
      secret
    }
  }
`);

export const RevokeApiKey = graphql(`
  mutation RevokeApiKey($apiKeyId: ID!) {
    revokeApiKey(apiKeyId: $apiKeyId)
  }
`);

export type Person = ResultOf<typeof People>["people"]["nodes"][number];
export type ApiKey = ResultOf<typeof ApiKeys>["apiKeys"][number];
export type InvitationLink = FragmentOf<typeof LinkFields>;
export type Access = VariablesOf<typeof Invite>["input"];
