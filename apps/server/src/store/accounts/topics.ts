/** Published when an account's access changes or one of its tokens ends, so that its sockets check again. */
export function accessTopic(accountId: string): string {
  return `access:${accountId}`;
}
