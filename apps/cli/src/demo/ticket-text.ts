import type { Random } from "#model";

const DISHES = ["Lunch set", "House special", "Dish of the day", "Vegetarian set", "Sharing platter"];
const SIDES = ["Side salad", "Sparkling water", "Lemonade", "Dessert", "Extra sauce", "Bread"];
const NOTES = [
  "Ring twice.",
  "Leave it at reception.",
  "Third floor, no lift.",
  "Through the courtyard, on the left.",
];
const CUSTOMERS = 100;
const NOTE_SHARE = 0.3;

/** Invented items and note for a generated order. */
export function ticketText(size: number, random: Random): { items: string; note?: string } {
  const sides = random.shuffle([...SIDES]).slice(0, random.below(3));
  return {
    items: [
      `${size + random.below(2 * size)} × ${random.pick(DISHES)}`,
      ...sides.map((side) => `1 × ${side}`),
    ].join("\n"),
    note: random.next() < NOTE_SHARE ? random.pick(NOTES) : undefined,
  };
}

/** A placeholder name, and a number that cannot be rung. */
export function customerDetails(random: Random): { customerName: string; customerPhone: string } {
  const number = String(random.below(CUSTOMERS)).padStart(2, "0");
  return { customerName: `Customer ${number}`, customerPhone: `+39 000 555 01${number}` };
}

/** What a customer asks for on ringing back. */
export function changedText(items: string, random: Random): { items: string; note: string } {
  const extra = random.pick(SIDES.filter((side) => !items.includes(side)));
  return { items: `${items}\n1 × ${extra}`, note: random.pick(NOTES) };
}
