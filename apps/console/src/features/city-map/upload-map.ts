import { request } from "@/api";
import { t } from "@/lib/i18n";

export interface Progress {
  step: string;
  /** From 0 to 1. Undefined while the file is being sent. */
  share?: number;
}

type Line = Partial<Progress> & { done?: boolean; error?: string; zonesLeftWithoutMap?: string[] };

export const MAX_MEGABYTES = 200;

const CONNECTION_LOST = t(
  "The connection was lost. The map may still be being built: look here again in a few minutes.",
);

/**
 * Sends an extract, and reports the build's progress until it is in use. Throws with the reason if it is not. Unless
 * forced, a map that covers no zone is not taken, and the result names the zones that would have lost theirs.
 */
export async function uploadMap(
  file: File,
  force: boolean,
  onProgress: (progress: Progress) => void,
): Promise<string[] | undefined> {
  if (file.size > MAX_MEGABYTES * 2 ** 20)
    throw new Error(
      t(
        "This file has {size, number} MB, and a map can have at most {limit}. Take an extract of the city alone.",
        {
          size: Math.ceil(file.size / 2 ** 20),
          limit: MAX_MEGABYTES,
        },
      ),
    );
  onProgress({ step: t("Sending the file") });
  const response = await request(`/map?${new URLSearchParams({ name: file.name, force: String(force) })}`, {
    method: "POST",
    body: file,
  }).catch((cause: unknown) => {
    throw new Error(
      t("The file could not be sent. Check your connection, and that the file is within the size limit."),
      { cause },
    );
  });
  if (!response.ok || !response.body) {
    const answer = (await response.json().catch(() => ({}))) as { errors?: { message: string }[] };
    throw new Error(
      answer.errors?.[0]?.message ??
        t("The file was refused with HTTP status {status}.", { status: response.status }),
    );
  }

  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let buffer = "";
  for (;;) {
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (value === undefined) throw new Error(CONNECTION_LOST);
    const lines = (buffer + value).split("\n");
    buffer = lines.pop() ?? "";
    for (const { step, share, done, error, zonesLeftWithoutMap } of lines
      .filter(Boolean)
      .map((line) => JSON.parse(line) as Line)) {
      if (zonesLeftWithoutMap) return zonesLeftWithoutMap;
      if (error) throw new Error(error);
      if (done) return undefined;
      if (step) onProgress({ step, share });
    }
  }
}
