import { createClient, type Client } from "graphql-ws";
import WebSocket from "ws";
import { Feed } from "./feed.js";
import { dataOf, refusalOf, type Result, type Variables } from "./result.js";

/** One caller of the API: queries and mutations over HTTP, and subscriptions over one WebSocket. */
export class TestClient {
  private socket?: Client;

  constructor(
    readonly url: string,
    readonly token?: string,
    /** The id of the account, if it has one. */
    readonly id?: string,
  ) {}

  get headers(): Record<string, string> {
    return this.token ? { authorization: `Bearer ${this.token}` } : {};
  }

  post(query: string, variables?: Variables, headers: Record<string, string> = {}): Promise<Response> {
    return fetch(`${this.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", ...this.headers, ...headers },
      body: JSON.stringify({ query, variables }),
    });
  }

  async request(query: string, variables?: Variables): Promise<Result> {
    return (await this.post(query, variables)).json();
  }

  /** The data of a request that must succeed. */
  async ask(query: string, variables?: Variables) {
    return dataOf(await this.request(query, variables));
  }

  /** The first error of a request that must fail. */
  async refusal(query: string, variables?: Variables) {
    return refusalOf(await this.request(query, variables));
  }

  /** Sends any operation over the WebSocket, which does not reconnect by itself. */
  subscribe(query: string, variables?: Variables): Feed {
    this.socket ??= createClient({
      url: `${this.url.replace("http", "ws")}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: this.headers,
      retryAttempts: 0,
      lazyCloseTimeout: 1_000,
    });
    return new Feed(this.socket, query, variables);
  }

  async close(): Promise<void> {
    await Promise.resolve(this.socket?.dispose()).catch(() => undefined);
  }
}
