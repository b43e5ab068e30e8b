import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";

const STARTING_UP = Buffer.from("SFATAL\0C57P03\0Mthe database system is starting up\0\0");
const STARTING_UP_MESSAGE = Buffer.concat([
  Buffer.from([0x45, 0, 0, 0, STARTING_UP.length + 4]),
  STARTING_UP,
]);

/** A way to the test's Postgres that can be cut, or can answer as a Postgres that is starting up does. */
export async function startDatabaseProxy(databaseUrl: string) {
  const target = new URL(databaseUrl);
  const sockets = new Set<Socket>();
  let state: "up" | "down" | "starting" = "up";
  let lostAnswer: string | undefined;
  const track = (socket: Socket) => {
    sockets.add(socket);
    return socket.on("error", () => undefined).on("close", () => sockets.delete(socket));
  };
  const server = createServer((client) => {
    track(client);
    if (state === "down") return client.resetAndDestroy();
    if (state === "starting") return client.once("data", () => client.end(STARTING_UP_MESSAGE));
    const postgres = track(connect(Number(target.port), target.hostname));
    postgres.on("data", (answer) => {
      if (!lostAnswer || !answer.includes(lostAnswer)) return;
      lostAnswer = undefined;
      client.destroy();
    });
    client
      .on("close", () => postgres.destroy())
      .pipe(postgres)
      .pipe(client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = new URL(databaseUrl);
  url.port = server.address().port;

  function set(next: typeof state) {
    state = next;
    if (state !== "up") for (const socket of sockets) socket.destroy();
  }
  return {
    url: url.href,
    set,
    /** Cuts one connection, as Postgres is answering it with this text. */
    loseAnswerWith: (text: string) => void (lostAnswer = text),
    stop() {
      set("down");
      server.close();
    },
  };
}
