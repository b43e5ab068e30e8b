import { visit, type GraphQLResolveInfo } from "graphql";

const ETA_FIELDS = new Set(["eta", "etaLow", "etaHigh", "lateMinutes"]);

/** Whether a subscription shows orders' ETAs. What a zone learns moves them all at once, which the others need not be sent. */
export function selectsEtas({ operation, fragments }: GraphQLResolveInfo): boolean {
  let isSelected = false;
  for (const node of [operation, ...Object.values(fragments)])
    visit(node, { Field: ({ name }) => void (isSelected ||= ETA_FIELDS.has(name.value)) });
  return isSelected;
}
