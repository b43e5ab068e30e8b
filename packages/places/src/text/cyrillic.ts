// These patterns are for plain text, in which "й" has become "и".

const ORDINAL_ENDING =
  /(\d)(?:-?(?:ая|ыи|ии|ои|ое|ья|ого|го|я|и|ша|га|тя|та|ма)(?!\p{L})|-[еа](?= +\p{L}{4}))/giu;
const ORDINAL_STEMS = ["перв", "втор", "трет", "четверт", "пят", "шест", "седьм", "восьм", "девят", "десят"];
const ORDINAL_WORD = new RegExp(
  String.raw`(?<!\p{L})(${ORDINAL_STEMS.join("|")})(?:ая|ыи|ии|ои|ья)(?!\p{L})`,
  "giu",
);

/** Writes ordinals as "1th", and the parts of a house as "8 к 2 с 1", however they were typed. */
export function rewriteCyrillic(text: string): string {
  return text
    .replace(/(?<!\p{L})(пр|б)-(т|кт|д|р)(?!\p{L})/giu, "$1$2")
    .replace(/(?<=\d) +г\. *(?=\p{L}{3})/gu, ", город ")
    .replace(/(?<!\p{L})(?:владение|влад)(?=[. ]*\d)/giu, "вл")
    .replace(ORDINAL_ENDING, "$1th")
    .replace(ORDINAL_WORD, (_, stem: string) => `${ORDINAL_STEMS.indexOf(stem.toLowerCase()) + 1}th`)
    .replace(/(\d)(?!th)(?=\p{L})|(\p{L})(?=\d)/gu, "$1$2 ")
    .replace(/(?<=\d )(\p{L})(?=(?:к|с|корп|стр)\.? ?\d)/giu, "$1 ")
    .replace(/(?<=\d(?: \p{L})?)[ ,]+(?:корпус|корп|кор|к)[. ]+(?=\d|\p{L}(?!\p{L}))/giu, " к ")
    .replace(/(?<=\d(?: \p{L})?)[ ,]+(?:строение|стр|с)[. ]+(?=\d)/giu, " с ")
    .replace(/(?<=\d)[ ,]+(?:литера|литер|лит)[. ]*(?=\p{L}(?!\p{L}))/giu, " ");
}
