import { Download } from "lucide-react";
import { useState, type ComponentProps } from "react";
import { useClient, type AnyVariables, type Client, type TypedDocumentNode } from "urql";
import { errorCode, errorMessage } from "@/api";
import { Button, toast } from "@/ui";

interface DownloadProps extends Omit<ComponentProps<typeof Button>, "onClick"> {
  fileName: string;
  /** The file's text, in pieces. */
  read: (client: Client) => Promise<string[]>;
}

/** Saves a file only once all of it has arrived, so that a failure never leaves half of one. */
export function DownloadButton({ fileName, read, ...button }: DownloadProps) {
  const client = useClient();
  const [busy, setBusy] = useState(false);

  async function download() {
    setBusy(true);
    try {
      const href = URL.createObjectURL(new Blob(await read(client), { type: "application/octet-stream" }));
      Object.assign(document.createElement("a"), { href, download: fileName }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    } catch (error) {
      toast(errorMessage(error), { tone: "bad" });
    }
    setBusy(false);
  }

  return <Button icon={Download} busy={busy} onClick={() => void download()} {...button} />;
}

const RATE_LIMIT_PAUSE_MS = 5_000;

/** A query's data. A long export can reach the request limit, and then waits. */
export async function ask<Data, Variables extends AnyVariables>(
  client: Client,
  query: TypedDocumentNode<Data, Variables>,
  variables: Variables,
): Promise<Data> {
  for (;;) {
    const { data, error } = await client.query(query, variables);
    if (!error) return data!;
    if (errorCode(error) !== "RATE_LIMITED") throw error;
    await new Promise((resolve) => setTimeout(resolve, RATE_LIMIT_PAUSE_MS));
  }
}

/** Follows a CSV file's parts to its end. */
export async function allParts(
  read: (after: string | null) => Promise<{ part: { text: string; next: string | null } }>,
): Promise<string[]> {
  const texts = [];
  let after: string | null = null;
  do {
    const { part } = await read(after);
    texts.push(part.text);
    after = part.next;
  } while (after);
  return texts;
}
