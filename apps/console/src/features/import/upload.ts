import { request } from "@/api";
import { t } from "@/lib/i18n";

export const KINDS = ["orders", "merchants", "riders"] as const;
export type Kind = (typeof KINDS)[number];

/** How to read the file. Whatever is left out is worked out from the file and the zone. */
export interface ReadOptions {
  kind?: string;
  timezone?: string;
  date?: string;
  dateOrder?: string;
  coordinateOrder?: string;
  encoding?: string;
  sheet?: string;
  /** Each field's column, from 1. Null leaves the field unread. */
  columns?: Record<string, number | null>;
}

export interface ImportMessage {
  message: string;
  setting?: keyof ReadOptions;
}

export interface Layout {
  kind: Kind;
  sheets: string[];
  sheet?: string;
  columns: { name: string; examples: string[] }[];
  fields: { name: string; label: string; column?: number }[];
}

export type SampleRow = { row: number } & Record<
  string,
  string | number | boolean | { lat: number; lon: number } | undefined
>;

/** The answer of `POST /imports`, which docs/import.md describes. */
export interface ImportReport {
  layout?: Layout;
  refusal?: ImportMessage;
  counts: Record<"added" | "known" | "rejected" | "past" | "newMerchants", number>;
  sample: SampleRow[];
  rejected: { row: number; cause: string }[];
  warnings: ImportMessage[];
}

export interface Upload {
  zoneId: string;
  file: File;
  options: ReadOptions;
}

export async function upload(
  { zoneId, file, options }: Upload,
  preview: boolean,
  signal?: AbortSignal,
): Promise<ImportReport> {
  const query = new URLSearchParams({ zoneId, preview: String(preview), options: JSON.stringify(options) });
  const answer = (await request(`/imports?${query}`, {
    method: "POST",

    body: file,
    signal,
  })
    .then((response) => response.json())
    .catch((cause: unknown) => {
      const remedy = t("Check your connection. If the file has changed since you chose it, choose it again.");
      throw new Error(t("The file could not be sent. {remedy}", { remedy }), { cause });
    })) as ImportReport & { errors?: ImportMessage[] };
  if (answer.errors?.[0]) throw new Error(answer.errors[0].message);
  return answer;
}
