import { FLOOR_WORDS, UNIT_WORDS } from "../keys.js";
import { isMarkedUnit } from "./east-asian.js";
import { wordSet } from "./spelling.js";
import type { Token } from "./tokens.js";

const BEFORE_NUMBER = new Set([
  ...UNIT_WORDS,
  ...wordSet(`
    block blk bldg tower torre bloque bloco oficina ofi interior local portal esc studio lot stiege tür
    кв квартира оф офис пом помещение комн комната под подъезд підїзд домофон شقة واحد`),
]);
const BESIDE_NUMBER = new Set([...FLOOR_WORDS, ...wordSet("эт этаж поверх طابق الطابق الدور طبقه")]);
const ALONE = wordSet("eg dg hh vh ph bsmt izda dcha entresuelo");

/** The positions of the tokens that give a flat or a floor. */
export function unitPositions(tokens: readonly Token[]): Set<number> {
  const positions = new Set<number>();
  tokens.forEach(({ text, segment }, at) => {
    const isValue = (index: number) =>
      tokens[index]?.segment === segment && /\d|^[a-z]$/.test(tokens[index].text);
    if (isMarkedUnit(text) || ALONE.has(text)) positions.add(at);
    else if (BESIDE_NUMBER.has(text) && isValue(at - 1) && !isValue(at + 1)) positions.add(at - 1).add(at);
    else if (BEFORE_NUMBER.has(text) && tokens[at + 1]?.text === "#") positions.add(at);
    else if ((BEFORE_NUMBER.has(text) || BESIDE_NUMBER.has(text)) && isValue(at + 1))
      positions.add(at).add(at + 1);
  });
  return positions;
}
