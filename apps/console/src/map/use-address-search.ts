import { useState } from "react";
import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/api";
import { useDebounced } from "@/lib/debounce";

const MIN_LENGTH = 3;

const FindAddress = graphql(`
  query FindAddress($zoneId: ID!, $text: String!, $complete: Boolean!) {
    zone(id: $zoneId) {
      findsAddresses
    }
    findAddress(zoneId: $zoneId, text: $text, complete: $complete) {
      label
      precision
      sure
      remembered
      at {
        lat
        lon
      }
    }
  }
`);

export type AddressMatch = ResultOf<typeof FindAddress>["findAddress"][number];

/** Looks `typed` up at each pause in the typing. The matches are always those of the text as it is now. */
export function useAddressSearch(zoneId: string, typed: string) {
  const text = typed.trim();
  const debounced = useDebounced(text);
  const [completed, setCompleted] = useState<string>();
  const complete = completed === text;
  const pause = text.length < MIN_LENGTH;
  const asked = complete ? text : debounced;
  const [{ data, error, operation, fetching }, refetch] = useQuery({
    query: FindAddress,
    variables: { zoneId, text: asked, complete },
    pause: pause || asked.length < MIN_LENGTH,
  });
  const answered =
    !pause && !fetching && operation?.variables.text === text && operation.variables.complete === complete;
  return {
    matches: (answered && data?.findAddress) || [],
    /** The matches of the text before, to show while the next load. */
    lastMatches: (!pause && data?.findAddress) || [],
    /** False if the zone has neither a map nor a geocoder, and can read only coordinates, links and plus codes. */
    findsAddresses: data?.zone.findsAddresses ?? false,
    error: answered ? error : undefined,
    pending: !pause && !answered,
    answered,
    complete,
    /** Says that the text is finished. Some geocoders may be asked only then. */
    finish: () => setCompleted(text),
    repeat: () => refetch(),
  };
}
