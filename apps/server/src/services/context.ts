import type { Actor } from "../domain/accounts/actor.js";
import type { RequestKey } from "../store/requests.js";
import type { Store } from "../store/store.js";
import { QuotePool } from "./orders/quote-pool.js";
import { PlanningPool } from "./stages/planning-pool.js";
import { WhatIfPool } from "./stages/what-if-pool.js";
import { WebhookSender } from "./webhooks/sender.js";

/** What one server or worker shares among all of its requests and jobs. */
export interface Services extends Store {
  readonly planning: PlanningPool;
  readonly whatIfPool: WhatIfPool;
  readonly quotePool: QuotePool;
  readonly webhookSender: WebhookSender;
}

export function createServices(store: Store): Services {
  return {
    ...store,
    planning: new PlanningPool(store),
    whatIfPool: new WhatIfPool(),
    quotePool: new QuotePool(),
    webhookSender: new WebhookSender(store),
  };
}

/** Call it once requests and jobs have ended. */
export async function stopServices({
  planning,
  whatIfPool,
  quotePool,
  webhookSender,
}: Services): Promise<void> {
  await Promise.all([planning.stop(), whatIfPool.stop(), quotePool.stop(), webhookSender.stop()]);
}

/** What is known of the connection that a request came over. */
export interface Caller {
  readonly address: string;
  /** The origin at which the caller reaches this server, for links. */
  readonly origin: string;
  /** The session token or API key that was presented. */
  readonly token?: string;
  /** Sets or, with null, clears the session cookie. A WebSocket cannot. */
  readonly setSession?: (token: string | null) => void;
}

export interface Context extends Services {
  readonly actor: Actor;
  readonly caller: Caller;
  readonly request?: RequestKey;
}
