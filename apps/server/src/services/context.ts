import type { Translate } from "#messages";
import type { Actor } from "../domain/accounts.js";
import type { Units } from "../domain/zones/settings.js";
import type { RequestKey } from "../store/requests.js";
import type { Store } from "../store/store.js";
import { AddressFinder } from "./addresses/address-finder.js";
import { StreetTiles } from "./maps/street-tiles.js";
import { QuotePool } from "./orders/quote-pool.js";
import { Roads } from "./roads/roads.js";
import { createShopInbox, type ShopInbox } from "./shops/inbox.js";
import { PlanningPool } from "./stages/planning-pool.js";
import { WhatIfPool } from "./stages/what-if-pool.js";
import { WebhookSender } from "./webhooks/sender.js";

/** What one server or worker shares among all of its requests and jobs. */
export interface Services extends Store {
  readonly planning: PlanningPool;
  readonly whatIfPool: WhatIfPool;
  readonly quotePool: QuotePool;
  readonly roads: Roads;
  readonly addresses: AddressFinder;
  readonly streetTiles: StreetTiles;
  readonly shopInbox: ShopInbox;
  readonly webhookSender: WebhookSender;
}

export function createServices(store: Store): Services {
  const roads = new Roads(store);
  return {
    ...store,
    planning: new PlanningPool(store),
    whatIfPool: new WhatIfPool(),
    quotePool: new QuotePool(roads),
    roads,
    addresses: new AddressFinder(store),
    streetTiles: new StreetTiles(),
    shopInbox: createShopInbox(store),
    webhookSender: new WebhookSender(store),
  };
}

/** Call it once requests and jobs have ended. */
export async function stopServices(services: Services): Promise<void> {
  const { planning, whatIfPool, quotePool, roads, addresses, streetTiles, webhookSender } = services;
  roads.stop();
  await Promise.all(
    [planning, whatIfPool, quotePool, addresses, streetTiles, webhookSender].map((service) => service.stop()),
  );
}

/** What is known of the connection that a request came over. */
export interface Caller {
  readonly address: string;
  /** The origin at which the caller reaches this server, for links. */
  readonly origin: string;
  /** The session token or API key that was presented. */
  readonly token?: string;
  /** The console's language, in which alerts and events are worded. */
  readonly language?: string;
  /** The units that the person has chosen for distances, if any. */
  readonly units?: Units;
  /** Sets or, with null, clears the session cookie. A WebSocket cannot. */
  readonly setSession?: (token: string | null) => void;
}

export interface Context extends Services {
  readonly actor: Actor;
  readonly caller: Caller;
  readonly request?: RequestKey;
}

export function translatorOf({ catalogues, caller }: Context): Translate {
  return catalogues.of(caller.language);
}
