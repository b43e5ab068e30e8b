import { useQuery } from "urql";
import { graphql } from "@/api";
import { t } from "@/lib/i18n";
import { formatTags } from "@/lib/tags";

const ZoneTags = graphql(`
  query ZoneTags($zoneId: ID!) {
    zone(id: $zoneId) {
      tags
    }
  }
`);

/** A sentence that lists the zone's tags, so that a new one is spelled like the rest. Empty if it has none. */
export function useTagHint(zoneId: string): string {
  const [{ data }] = useQuery({ query: ZoneTags, variables: { zoneId } });
  return data?.zone.tags.length ? ` ${t("In use: {tags}.", { tags: formatTags(data.zone.tags) })}` : "";
}
