import { describe, expect, it } from "vitest";
import { createTapQueue, MAX_ATTEMPTS } from "./tap-queue";

function storage() {
  let text;
  return { read: () => text && JSON.parse(text), write: (value) => Boolean((text = JSON.stringify(value))) };
}

const recordInto = (sent) => async (tap) => {
  sent.push(tap);
  return { status: "sent" };
};

const arrived = { id: "arrived", at: "2030-01-01T12:00:00Z" };
const pickedUp = { id: "picked up", at: "2030-01-01T12:03:00Z" };

describe("the tap queue", () => {
  it("keeps taps through a reload, and sends them in order with their own times", async () => {
    const kept = storage();
    const before = createTapQueue(kept, storage());
    before.add(arrived);
    before.add(pickedUp);
    await before.flush(async () => ({ status: "unreachable" }));

    const sent = [];
    await createTapQueue(kept, storage()).flush(recordInto(sent));
    expect(sent).toEqual([arrived, pickedUp]);
    expect(createTapQueue(kept, storage()).pending.get()).toEqual([]);
  });

  it("shows a refusal only until the same tap is answered again", async () => {
    const queue = createTapQueue(storage(), storage());
    const answer = (id, label, result) => (queue.add({ id, label }), queue.flush(async () => result));
    const refusals = () => queue.failed.get().map(({ tap }) => tap.id);
    await answer("first", "Ready #1", { status: "refused", message: "No" });
    await answer("other", "Ready #2", { status: "refused", message: "No" });
    await answer("second", "Ready #1", { status: "refused", message: "No" });
    expect(refusals()).toEqual(["other", "second"]);
    await answer("third", "Ready #1", { status: "sent" });
    expect(refusals()).toEqual(["other"]);
  });

  it("does not let a tap overtake one that could not be sent", async () => {
    const queue = createTapQueue(storage(), storage());
    queue.add(arrived);
    queue.add(pickedUp);
    await queue.flush(async (tap) =>
      tap.id === arrived.id ? { status: "unreachable" } : { status: "sent" },
    );
    expect(queue.pending.get()).toEqual([arrived, pickedUp]);
  });

  it("sends a tap made during a flush, and sends each once", async () => {
    const queue = createTapQueue(storage(), storage());
    const sent = [];
    queue.add(arrived);
    const first = queue.flush(recordInto(sent));
    queue.add(pickedUp);
    await Promise.all([first, queue.flush(recordInto(sent))]);
    expect(sent).toEqual([arrived, pickedUp]);
  });

  it("loses nothing when two tabs add taps", async () => {
    const kept = storage();
    const [one, other] = [createTapQueue(kept, storage()), createTapQueue(kept, storage())];
    one.add(arrived);
    other.add(pickedUp);
    const sent = [];
    await one.flush(recordInto(sent));
    await other.flush(recordInto(sent));
    expect(sent).toEqual([arrived, pickedUp]);
    expect(other.pending.get()).toEqual([]);
  });

  it("still sends when storage is full", async () => {
    const queue = createTapQueue({ read: () => [], write: () => false }, storage());
    const sent = [];
    queue.add(arrived);
    await queue.flush(recordInto(sent));
    expect(sent).toEqual([arrived]);
  });

  it("never sets a tap aside for want of a connection", async () => {
    const queue = createTapQueue(storage(), storage());
    queue.add(arrived);
    for (let round = 0; round < 5 * MAX_ATTEMPTS; round++)
      await queue.flush(async () => ({ status: "unreachable" }));
    expect([queue.pending.get(), queue.failed.get()]).toEqual([[arrived], []]);
  });

  it("sets aside a tap that keeps failing, with a later one that needed it, and retries them in order", async () => {
    const storages = [storage(), storage()];
    const queue = createTapQueue(...storages);
    const other = { id: "other" };
    const statuses = { [arrived.id]: "error", [pickedUp.id]: "refused" };
    const sent = [];
    for (const tap of [arrived, pickedUp, other]) queue.add(tap);
    for (let round = 0; round < MAX_ATTEMPTS; round++) {
      expect(sent).toEqual([]);
      await queue.flush(async (tap) =>
        statuses[tap.id] ? { status: statuses[tap.id], message: "No" } : recordInto(sent)(tap),
      );
    }
    expect(sent).toEqual([other]);

    const reloaded = createTapQueue(...storages);
    reloaded.dismissRefused();
    reloaded.retrySetAside();
    await reloaded.flush(recordInto(sent));
    expect([sent, reloaded.failed.get()]).toEqual([[other, arrived, pickedUp], []]);
  });
});
