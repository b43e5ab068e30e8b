import { Agent } from "undici";
import WebSocket from "ws";

const TIMEOUT_MS = 30_000;

/** An answer that holds a GraphQL error. */
export class RequestError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

interface Answer<Data> {
  data: Data;
  errors?: { message: string; extensions?: { code?: string } }[];
}

/** Plain HTTP and WebSockets, because a full client would take processor time from the server that is being measured. */
export class Client {
  private readonly agent = new Agent({ connections: 512 });
  private readonly sockets: WebSocket[] = [];
  readonly received = { messages: 0, bytes: 0 };

  /** Closes its connections when `run` is aborted, and aborts it if a subscription fails. */
  constructor(
    private readonly url: string,
    private readonly run: AbortController,
  ) {
    run.signal.addEventListener("abort", () => {
      void this.agent.destroy();
      for (const socket of this.sockets) socket.terminate();
    });
  }

  /** Gives the value of the operation's first field. */
  async send<Value = { id: string }>(key: string, query: string, variables: object): Promise<Value> {
    this.run.signal.throwIfAborted();
    const response = await this.agent.request({
      origin: this.url,
      path: "/graphql",
      method: "POST",
      headers: { "content-type": "application/json", authorization: `Bearer ${key}` },
      body: JSON.stringify({ query, variables }),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const { data, errors: [error] = [] } = (await response.body.json()) as Answer<Record<string, Value>>;
    if (error) throw new RequestError(error.extensions?.code ?? "no code", error.message);
    return Object.values(data)[0]!;
  }

  /** Opens a socket for one subscription, and resolves on its first value. Values are parsed only for `onData`. */
  subscribe<Data>(
    key: string,
    query: string,
    variables: object,
    onData?: (data: Data) => void,
  ): Promise<void> {
    this.run.signal.throwIfAborted();
    const socket = new WebSocket(`${this.url.replace("http", "ws")}/graphql`, "graphql-transport-ws", {
      skipUTF8Validation: true,
    });
    this.sockets.push(socket);
    const send = (message: object) => socket.send(JSON.stringify(message));
    const fail = (cause: string) => this.run.abort(new Error(`A subscription failed: ${cause}`));
    socket.on("open", () => send({ type: "connection_init", payload: { authorization: `Bearer ${key}` } }));
    socket.on("error", (error) => fail(error.message));
    socket.on("close", (code, reason) => fail(`its socket closed with ${code} ${String(reason)}`));
    socket.once("message", () => send({ id: "1", type: "subscribe", payload: { query, variables } }));
    return new Promise((resolve) =>
      socket.on("message", (message: Buffer) => {
        if (message.subarray(0, 40).includes('"connection_ack"')) return;
        if (!message.subarray(0, 40).includes('"next"') || message.includes('"errors":['))
          return fail(message.toString("utf8", 0, 500));
        this.received.messages++;
        this.received.bytes += message.length;
        onData?.((JSON.parse(message.toString()) as { payload: Answer<Data> }).payload.data);
        resolve();
      }),
    );
  }
}
