import { expect, test } from "vitest";
import { belongsTo } from "./address-pin";

const at = { lat: 45, lon: 9 };
const house = (lat: number, more = {}) => ({ at: { lat, lon: 9 }, precision: "EXACT", sure: true, ...more });
const street = house(45, { precision: "STREET", sure: false });

test("a pin belongs to the text that it was set for, in any case and punctuation", () => {
  const pin = { at, address: "Calle 8 #23-4" };
  expect(belongsTo(pin, "calle 8, 23-4 ", [house(46)])).toBe(true);
  for (const text of ["Calle 8 #23-41", "Calle 8", ""]) expect(belongsTo(pin, text, [])).toBe(false);
});

test("a chosen house holds while it is the best match, and a chosen street does not", () => {
  const chosen = { at, address: "7 Quarry Road", match: house(45) };
  expect(belongsTo(chosen, "7 Quarry Road, green door", [house(45, { sure: false })])).toBe(true);
  expect(belongsTo(chosen, "7 Quarry Road East", [house(45.001)])).toBe(false);
  expect(belongsTo({ at, address: "Quarry Road", match: street }, "Quarry Road 99", [street])).toBe(false);
});

test("a pin that came first takes the first address, unless the map has that house far away", () => {
  const pin = { at, address: "", isByHand: true };
  expect(belongsTo({ at, address: "" }, "The Windmill", []), "a saved pin").toBe(false);
  expect(belongsTo(pin, "The Windmill", [])).toBe(true);
  expect(belongsTo(pin, "7 Quarry Road", [house(45.001)])).toBe(true);
  expect(belongsTo(pin, "7 Quarry Road", [house(45.01)])).toBe(false);
  expect(belongsTo({ ...pin, firstAddress: "The Windmill" }, "The Old Barn", [])).toBe(false);
});
