import sharp from "sharp";
import { expect, test, vi } from "vitest";
import { cleanImage } from "./images.js";

test("pictures that come together are decoded one at a time, and a bad one holds up no other", async () => {
  const png = await sharp({ create: { width: 2000, height: 1000, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  // Sharp's own counters change on another thread, and can show one picture as both queued and in hand.
  let [running, most] = [0, 0];
  const { toBuffer } = sharp.prototype;
  vi.spyOn(sharp.prototype, "toBuffer").mockImplementation(function () {
    most = Math.max(most, ++running);
    return toBuffer.call(this).finally(() => running--);
  });

  const pictures = [png, png.subarray(0, 200), png, png];
  const results = await Promise.allSettled(
    pictures.map((one) => cleanImage(one.toString("base64"), "image")),
  );
  expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled", "fulfilled"]);
  expect(most).toBe(1);
  expect(sharp.cache().items.current).toBe(0);
});
