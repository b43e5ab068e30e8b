import { EventEmitter, once } from "node:events";
import type { Client } from "graphql-ws";
import { dataOf, refusalOf, type Data, type Result, type Variables } from "./result.js";

const PATIENCE_MS = 30_000;

/** The results of one operation over a WebSocket, kept until they are asked for. */
export class Feed {
  readonly stop: () => void;
  /** Resolves when no more can come, with the close code if the whole socket went. */
  readonly ended: Promise<number | undefined>;
  private readonly waiting: Result[] = [];
  private readonly events = new EventEmitter();
  private ending?: string;
  private latest?: Result;

  constructor(socket: Client, query: string, variables?: Variables) {
    this.ended = once(this.events, "end").then(([code]) => code);
    const end = (code?: number) => {
      this.ending = code ? `The socket closed with ${code}.` : "The subscription ended.";
      this.events.emit("end", code);
      this.events.emit("change");
    };
    this.stop = socket.subscribe(
      { query, variables },
      {
        next: (result) => {
          this.waiting.push(result as Result);
          this.events.emit("change");
        },
        error: (error) => {
          if (Array.isArray(error)) this.waiting.push({ errors: error });
          end((error as { code?: number }).code);
        },
        complete: end,
      },
    );
  }

  /** The next result, errors and all. */
  async result(): Promise<Result> {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (this.waiting.length === 0) {
      if (this.ending) throw new Error(this.ending);
      await once(this.events, "change", { signal }).catch(() => {
        throw new Error(`Nothing more came. The last result was ${JSON.stringify(this.latest)}.`);
      });
    }
    return (this.latest = this.waiting.shift()!);
  }

  async next(): Promise<Data> {
    return dataOf(await this.result());
  }

  /** Skips results up to the first whose data passes `test`, and returns that. */
  async until(test: (data: Data) => unknown): Promise<Data> {
    for (;;) {
      const data = await this.next();
      if (test(data)) return data;
    }
  }

  async refusal() {
    return refusalOf(await this.result());
  }
}
