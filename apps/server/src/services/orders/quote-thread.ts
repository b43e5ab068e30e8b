import { LRUCache } from "lru-cache";
import { prepareQuotes, type DeliveryQuote, type QuoteRequest, type Quoter } from "#dispatch";
import { withForecast, type SerializableState } from "../../domain/zones/serializable-state.js";

export interface QuoteTask {
  zoneId: string;
  /** Names the state. The thread keeps what it has prepared for the same name. */
  version: string;
  state?: SerializableState;
  /** Each is quoted as if those before it had been placed, except one that would come after its `refusedAfter`. */
  requests: (QuoteRequest & { refusedAfter?: number })[];
  /** Whether these are about to be placed, and whether the last that were about to be have been. */
  isPlacing: boolean;
  wasPlaced: boolean;
}

const prepared = new LRUCache<string, { version: string; quoter: Quoter; ifPlaced?: Quoter }>({ max: 50 });

/** Returns undefined if it needs the state. */
export default function quote(task: QuoteTask): DeliveryQuote[] | undefined {
  const { zoneId, version, state } = task;
  if (state) prepared.set(zoneId, { version, quoter: prepareQuotes(withForecast(state)) });
  const known = prepared.get(zoneId);
  if (known?.version !== version) return undefined;
  if (task.wasPlaced) known.quoter = known.ifPlaced ?? known.quoter;
  let { quoter } = known;
  const quotes = task.requests.map(({ refusedAfter = Infinity, ...request }) => {
    const { quote, next } = quoter(request);
    if (quote.servable ? quote.eta <= refusedAfter : refusedAfter === Infinity) quoter = next;
    return quote;
  });
  if (task.isPlacing) known.ifPlaced = quoter;
  return quotes;
}
