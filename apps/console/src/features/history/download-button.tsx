import { Download } from "lucide-react";
import { useState, type ComponentProps } from "react";
import { useClient, type Client } from "urql";
import { errorMessage } from "@/api";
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
