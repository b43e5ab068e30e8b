import { expect, test } from "vitest";
import { moved, sequenced, stopKey } from "./sequence";

const dropoffs = (...ids: string[]) => ids.map((orderId) => ({ orderId, kind: "DROPOFF" }));

test("a draft survives its route moving on", () => {
  const draft = moved(dropoffs("a", "b", "c").map(stopKey), 2, 0);
  expect(sequenced(dropoffs("a", "b", "c"), draft)).toEqual(dropoffs("c", "a", "b"));
  expect(sequenced(dropoffs("new", "b", "c"), draft)).toEqual(dropoffs("c", "b", "new"));
});
