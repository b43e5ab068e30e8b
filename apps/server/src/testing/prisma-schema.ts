import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../platform/package.js";

const TYPES: Record<string, string> = {
  String: "text",
  Int: "int4",
  BigInt: "int8",
  Float: "float8",
  Boolean: "bool",
  DateTime: "timestamp",
  Json: "jsonb",
  Bytes: "bytea",
};
const NATIVE_TYPES: Record<string, string> = { SmallInt: "int2", Real: "float4" };

const namesIn = (list: string) => list.replace(/\(.*?\)|\s/g, "");

/**
 * What the Prisma schema says that the database holds, as one line for each enum, column, index and foreign key.
 * `prisma migrate diff` would do this, but needs an engine that has to be downloaded.
 */
export function factsInPrismaSchema(): string[] {
  const folder = join(PACKAGE_ROOT, "prisma/schema");
  const text = readdirSync(folder).map((file) =>
    readFileSync(join(folder, file), "utf8").replace(/\/\/.*/g, ""),
  );
  const blocks = [...text.join("\n").matchAll(/^(model|enum) (\w+) \{([^]*?)^\}/gm)];
  const models = new Set(blocks.filter(([, kind]) => kind === "model").map(([, , name]) => name));

  return blocks.flatMap(([, kind, name, body]) => {
    const lines = body.match(/\S.*/g)!.map((line) => line.trim());
    return kind === "enum"
      ? `enum ${name} ${lines.join()}`
      : lines.flatMap((line) => factsOf(name, line, models));
  });
}

function factsOf(table: string, line: string, models: Set<string>): string[] {
  const [, kind, columns] = /^@@(id|unique|index)\(\[(.*?)\]/.exec(line) ?? [];
  if (kind) return [`${kind} ${table} ${namesIn(columns)}`];

  const [, name, type, mark] = /^(\w+)\s+(\w+)(\?|\[\])?/.exec(line)!;
  if (models.has(type)) {
    const fields = /fields: \[(.*?)\]/.exec(line)?.[1];
    const onDelete = /onDelete: (\w+)/.exec(line)?.[1] ?? (mark === "?" ? "SetNull" : "Restrict");
    return fields ? [`key ${table} ${namesIn(fields)} ${type} ${onDelete}`] : [];
  }
  const native = /@db\.(\w+)/.exec(line)?.[1];
  const sqlType = native ? (NATIVE_TYPES[native] ?? native.toLowerCase()) : (TYPES[type] ?? type);
  const hasDefault = /@default\((?!cuid|uuid)/.test(line);
  return [
    `column ${table} ${name} ${sqlType}${mark ?? ""}${hasDefault ? " default" : ""}`,
    ...(line.match(/(?<=@)(id|unique)\b/g) ?? []).map((kind) => `${kind} ${table} ${name}`),
  ];
}
