import type { Client } from "urql";
import { graphql } from "@/api";
import { setTimeZoneRules } from "@/lib/time-zones";

const TimeZoneQuery = graphql(`
  query TimeZone($name: String!) {
    server {
      timeZone(name: $name) {
        name
        country
        offsets {
          from
          minutes
        }
      }
    }
  }
`);

const RETRY_MS = 3_000;

/** By a time zone's name and the release of the server's rules. One that failed is left out, and so is made again. */
const requests = new Map<string, Promise<void>>();

/** Asks the server about each of these time zones that it has not yet told this page about, in this `release` of its rules. */
export async function loadTimeZoneRules(client: Client, names: readonly string[], release: string) {
  async function request(name: string, key: string): Promise<void> {
    const { data } = await client.query(TimeZoneQuery, { name });
    if (!data) {
      requests.delete(key);
      setTimeout(() => void loadTimeZoneRules(client, [name], release), RETRY_MS);
    }
    setTimeZoneRules(name, data?.server.timeZone ?? undefined);
  }
  await Promise.all(
    names.map((name) => {
      const key = `${name} ${release}`;
      const made = requests.get(key) ?? request(name, key);
      requests.set(key, made);
      return made;
    }),
  );
}
