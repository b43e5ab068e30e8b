import { Agent, fetch } from "undici";
import { ImportError, type ImportReport, type ReadOptions } from "#importer";

export interface Destination {
  server: string;
  key?: string;
  zone?: string;
}

interface Zone {
  id: string;
  name: string;
}

/** The server answers once the whole file is stored, which can take longer than the usual five minutes. */
const dispatcher = new Agent({ headersTimeout: 0 });

/** Sends a file to a running server. One that the server cannot read as a whole is an `ImportError`. */
export async function upload(
  bytes: Uint8Array,
  options: ReadOptions,
  to: Destination,
): Promise<ImportReport> {
  if (!URL.canParse(to.server) || !/^https?:/.test(to.server)) {
    throw new Error(`--server must be an address such as http://127.0.0.1:4000, not ${to.server}.`);
  }
  if (!to.key) {
    throw new Error(
      "Importing needs an API key: set TIFFIN_KEY or give --key. To only check the file, add --dry-run.",
    );
  }
  const query = new URLSearchParams({ zoneId: (await findZone(to)).id, options: JSON.stringify(options) });
  const report = await post<ImportReport>(
    to,
    `/imports?${query.toString()}`,
    "application/octet-stream",
    bytes,
  );
  if (report.refusal) throw new ImportError(report.refusal.message, report.refusal.setting);
  return report;
}

async function findZone(to: Destination): Promise<Zone> {
  const request = JSON.stringify({ query: "{ zones { id name } }" });
  const { zones } = (await post<{ data: { zones: Zone[] } }>(to, "/graphql", "application/json", request))
    .data;
  if (zones.length === 0) throw new Error("The key has no zone. Create one in the console first.");
  const wanted = to.zone?.toLowerCase();
  const found = zones.filter(({ id, name }) =>
    [undefined, id.toLowerCase(), name.toLowerCase()].includes(wanted),
  );
  if (found.length === 1) return found[0]!;
  const choices = zones.map(({ id, name }) => `${name} (${id})`).join(", ");
  throw new Error(`Give --zone as one of: ${choices}.`);
}

async function post<Answer>(
  { server, key }: Destination,
  path: string,
  type: string,
  body: string | Uint8Array,
) {
  const headers = { authorization: `Bearer ${key}`, "content-type": type };
  const response = await fetch(new URL(path, server), { method: "POST", headers, body, dispatcher }).catch(
    (cause: unknown) => {
      throw new Error(`No answer from ${server}. Is Tiffin running there? --server names another address.`, {
        cause,
      });
    },
  );
  const answer = (await response.json().catch(() => undefined)) as
    { errors?: { message: string }[] } | undefined;
  if (answer?.errors?.[0]) throw new Error(answer.errors[0].message);
  // A file that cannot be read has a report like any other, with status 422.
  if (!answer || !(response.ok || response.status === 422))
    throw new Error(`${server} answered with status ${response.status}, and not as Tiffin does.`);
  return answer as Answer;
}
