import type { Logger } from "pino";
import type { Registry } from "prom-client";
import type { Actor } from "../access/actor.js";
import type { Config } from "../config.js";
import type { Database } from "../database/client.js";
import type { Hub } from "../live/hub.js";
import type { Clock } from "./clock.js";

/** What one server or worker shares among all of its requests and jobs. */
export interface Services {
  readonly config: Config;
  readonly clock: Clock;
  readonly db: Database;
  readonly hub: Hub;
  readonly log: Logger;
  readonly metrics: Registry;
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
}
