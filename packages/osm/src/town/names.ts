import type { Random } from "#model";

const BEGINNINGS =
  `Alder Amber Apple Ash Aspen Barley Beech Bell Birch Bram Briar Cedar Chalk Cherry Clay Clover Copper Corn
  Crane Dove Elder Elm Fair Fen Fern Finch Flax Flint Fox Glen Hare Hart Haw Hazel Heron Holly Honey Ivy Kings Lark Laurel
  Linden Maple Marl Mill Moss Oak Otter Pear Plum Queens Reed Rose Rowan Rush Rye Sand Silver Stone Swan Thorn Willow Wren
  Yew`.split(/\s+/);
const ENDINGS =
  `bank bourne brook bury combe cote court croft dale dene down field ford gate grove hall ham haven hill holme
  hurst lea mead mere moor ridge stead stow ton wick wood worth`.split(/\s+/);

/** Returns a function that gives a name such as "Hazelbrook", and another each time until all 2,048 are used. */
export function nameSupply(random: Random): () => string {
  const names = random.shuffle(
    BEGINNINGS.flatMap((beginning) => ENDINGS.map((ending) => beginning + ending)),
  );
  let used = 0;
  return () => names[used++ % names.length]!;
}
