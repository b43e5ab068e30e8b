/** Published whenever the zone's revision is raised. */
export const zoneTopic = (zoneId: string) => `zone:${zoneId}`;

/** Published whenever one of the zone's riders reports a position. */
export const positionsTopic = (zoneId: string) => `positions:${zoneId}`;

/** Published when an account's access changes or one of its tokens ends, so that its sockets check again. */
export function accessTopic(accountId: string): string {
  return `access:${accountId}`;
}
