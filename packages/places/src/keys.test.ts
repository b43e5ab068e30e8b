import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { Random } from "#model";
import { addressKey, buildingKey } from "./index.js";

test.each([
  ["Flat 3, 7 Quarry Rd.", "flat 3 7 quarry rd", "7 quarry rd"],
  ["Mühlenstraße12b, 2. OG", "muhlenstrasse 12b 2 og", "muhlenstrasse 12b"],
  ["Cra 5 #31-20 apto 4", "cra 5 # 31 20 apto 4", "cra 5 # 31 20"],
  ["9 Fourth Ave (back door)", "9 4th ave back door", "9 4th ave back door"],
  ["2-й Лесной пер., д.8с1, кв. 3", "2 и леснои пер д 8с1 кв 3", "2 и леснои пер д 8с1 кв 3"],
  ["白杨路十二号3栋", "白杨路十二号 3 栋", "白杨路十二号 3 栋"],
  ["١٢ شارع الورد", "١٢ شارع الورد", "١٢ شارع الورد"],
])("the keys of %s are those that databases hold", (text, address, building) => {
  expect([addressKey(text), buildingKey(text)]).toEqual([address, building]);
});

test("the keys of generated texts are those that databases hold", () => {
  const pieces = `
    # apt apartment flat unit suite ste room rm buzzer buzz as asunto bst lgh whg wohnung top app appt appartement apto
    apartamento depto dpto piso puerta int interno ap floor fl level krs kerros og stock etage piano andar tr 1 22 305 b
    4th first twelfth ave st rd dr pl ß ø æ œ ł đ ð þ ı É º ° ª ' ’ \` , ; - / ( ) & № ½ ４ ٤ кв корп ё й 号 路 층 길 ガ torre`
    .trim()
    .split(/\s+/);
  const random = new Random(1);
  const pick = (items) => items[Math.floor(random.between(0, items.length))];
  const hash = createHash("sha256");
  for (let count = 0; count < 2_000; count++) {
    const text = Array.from({ length: 8 }, () => pick(pieces) + pick([" ", " ", " 7 ", "", "\n"])).join("");
    hash.update(`${addressKey(text)}|${buildingKey(text)}|`);
  }
  expect(hash.digest("hex").slice(0, 16)).toMatchInlineSnapshot(`"4a8fd8c95bce45c3"`);
});
