import { LRUCache } from "lru-cache";
import { prepareQuotes, type DeliveryQuote, type QuoteRequest } from "#dispatch";
import { withForecast, type SerializableState } from "../../domain/zones/serializable-state.js";

export interface QuoteTask {
  zoneId: string;
  /** Names the state. The thread keeps what it has prepared for the same name. */
  version: string;
  state?: SerializableState;
  request: QuoteRequest;
}

const prepared = new LRUCache<string, { version: string; quote: ReturnType<typeof prepareQuotes> }>({
  max: 50,
});

/** Returns undefined if it needs the state. */
export default function quote({ zoneId, version, state, request }: QuoteTask): DeliveryQuote | undefined {
  if (state) prepared.set(zoneId, { version, quote: prepareQuotes(withForecast(state)) });
  const known = prepared.get(zoneId);
  return known?.version === version ? known.quote(request) : undefined;
}
