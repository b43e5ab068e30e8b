import { createClient, type Client } from "graphql-ws";
import { Pool } from "undici";
import WebSocket from "ws";

/** A GraphQL document that selects one field. */
export interface Operation<Result> {
  readonly query: string;
  /** Never set: it only carries the type of that field. */
  readonly result?: Result;
}

export function operation<Result = unknown>(query: string): Operation<Result> {
  return { query };
}

interface Answer {
  data?: Record<string, unknown> | null;
  errors?: readonly { message: string; extensions?: { code?: unknown } }[];
}

/** The server answered with a GraphQL error. */
export class RequestError extends Error {
  constructor(
    message: string,
    readonly code: unknown,
  ) {
    super(message);
  }
}

/** An API client with one role's credentials. */
export interface Session {
  /** @throws Refusal */
  send<Result>(operation: Operation<Result>, variables?: object): Promise<Result>;
  /** Subscribes over a socket of its own. Returns the function that ends both. */
  subscribe<Result>(
    operation: Operation<Result>,
    variables: object,
    onUpdate: (result: Result) => void,
  ): () => void;
}

/** The simulated city's only link to the server. */
export class Api {
  private readonly http: Pool;
  private readonly sockets = new Set<Client>();

  constructor(
    private readonly url: string,
    readonly warn: (error: unknown) => void,
  ) {
    this.http = new Pool(url, { connections: 8 });
  }

  session(token?: string): Session {
    const credentials: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
    return {
      send: async ({ query }, variables) => {
        const { body } = await this.http.request({
          method: "POST",
          path: "/graphql",
          headers: { ...credentials, "content-type": "application/json" },
          body: JSON.stringify({ query, variables }),
        });
        return resultOf((await body.json()) as Answer);
      },
      subscribe: ({ query }, variables, onUpdate) => {
        const client = createClient({
          url: `${this.url.replace(/^http/, "ws")}/graphql`,
          webSocketImpl: WebSocket,
          connectionParams: credentials,
          retryAttempts: Infinity,
        });
        this.sockets.add(client);
        client.subscribe(
          { query, variables: { ...variables } },
          {
            next: (answer) => (answer.errors ? this.warn(answer.errors[0]) : onUpdate(resultOf(answer))),
            error: this.warn,
            complete: () => undefined,
          },
        );
        return () => void this.closeSocket(client);
      },
    };
  }

  async close(): Promise<void> {
    await Promise.all([...[...this.sockets].map((client) => this.closeSocket(client)), this.http.close()]);
  }

  private async closeSocket(client: Client): Promise<void> {
    this.sockets.delete(client);
    // It rejects if the socket never opened, which leaves nothing to close.
    await Promise.resolve(client.dispose()).catch(() => undefined);
  }
}

function resultOf<Result>({ data, errors: [error] = [] }: Answer): Result {
  if (error) throw new RequestError(error.message, error.extensions?.code);
  return Object.values(data ?? {})[0] as Result;
}
