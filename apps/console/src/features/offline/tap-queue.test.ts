import { describe, expect, it } from "vitest";
import { createTapQueue } from "./tap-queue";

function shelf() {
  let text;
  return { read: () => text && JSON.parse(text), write: (value) => Boolean((text = JSON.stringify(value))) };
}

const recordInto = (sent) => async (tap) => {
  sent.push(tap);
  return "done";
};

const arrived = { id: "arrived", at: "2030-01-01T12:00:00Z" };
const pickedUp = { id: "picked up", at: "2030-01-01T12:03:00Z" };

describe("the tap queue", () => {
  it("keeps taps through a reload, and sends them in order with their own times", async () => {
    const kept = shelf();
    const before = createTapQueue(kept);
    before.add(arrived);
    before.add(pickedUp);
    await before.flush(async () => "later");

    const sent = [];
    await createTapQueue(kept).flush(recordInto(sent));
    expect(sent).toEqual([arrived, pickedUp]);
    expect(createTapQueue(kept).get()).toEqual([]);
  });

  it("does not let a tap overtake one that could not be sent", async () => {
    const queue = createTapQueue(shelf());
    queue.add(arrived);
    queue.add(pickedUp);
    await queue.flush(async (tap) => (tap.id === arrived.id ? "later" : "done"));
    expect(queue.get()).toEqual([arrived, pickedUp]);
  });

  it("sends a tap made during a flush, and sends each once", async () => {
    const queue = createTapQueue(shelf());
    const sent = [];
    queue.add(arrived);
    const first = queue.flush(recordInto(sent));
    queue.add(pickedUp);
    await Promise.all([first, queue.flush(recordInto(sent))]);
    expect(sent).toEqual([arrived, pickedUp]);
  });

  it("loses nothing when two tabs add taps", async () => {
    const kept = shelf();
    const [one, other] = [createTapQueue(kept), createTapQueue(kept)];
    one.add(arrived);
    other.add(pickedUp);
    const sent = [];
    await one.flush(recordInto(sent));
    await other.flush(recordInto(sent));
    expect(sent).toEqual([arrived, pickedUp]);
    expect(other.get()).toEqual([]);
  });

  it("still sends when storage is full", async () => {
    const queue = createTapQueue({ read: () => [], write: () => false });
    const sent = [];
    queue.add(arrived);
    await queue.flush(recordInto(sent));
    expect(sent).toEqual([arrived]);
  });
});
