import { wordSet } from "./spelling.js";

/** Each word that says what kind of street it is, with its abbreviations. */
const STREET_TYPES = `
  street st str; avenue ave av avn; road rd; drive dr drv; boulevard blvd bd bld boul; lane ln; place pl; court ct crt;
  crescent cres cr; square sq; terrace ter terr tce; highway hwy; parkway pkwy; circle cir; close cl; gardens gdns; grove gr;
  way wy; alley aly; trail trl; mews; walk; row; parade pde; plaza plz pl pza; rue r; chemin ch; allee all; impasse imp;
  quai q; route rte; cours crs; faubourg fbg fg; calle c cl cll; avenida av avda ave; carrera cra kr cr kra crr; paseo pso p;
  carretera ctra; camino cno; diagonal dg diag; transversal tv trans; carrer c; rua r; travessa tv trav; praca pc pca;
  alameda al; estrada estr; via v; viale vle; piazza pza p pzza; corso cso; largo lgo; strasse str; platz pl; gasse g; weg;
  ulica ul; aleja al; jalan jl jln; caddesi cad cd; sokak sok sk; circular circ cq;
  улица ул; проспект просп прт пр пркт; переулок пер; бульвар бул бр бульв б; шоссе ш; набережная наб; площадь пл;
  проезд прд пр; тупик туп; аллея ал; линия лин; микрорайон мкр мкрн; вулиця вул; провулок пров; площа пл; шосе ш;
  набережна наб; شارع ش; طريق; خيابان خ; كوچه ك`;

const DIRECTIONS = `
  north n; south s; east e; west w; northeast ne; northwest nw; southeast se; southwest sw; nord n; sud s; est e; ouest o;
  norte n nte; sur s; este e; oeste o`;

const TITLES = `
  saint st; sainte ste; sankt st; san s; santa sta; santo sto; mount mt; fort ft; doctor dr; doktor dr; general gen gral;
  большая бол б; большой бол б; малая мал м; малый мал м; верхняя верх в; нижняя ниж н; академика акад ак; генерала ген`;

const entries = (list: string) =>
  list.split(";").map((entry) => [...wordSet(entry)] as [string, ...string[]]);

const abbreviations = new Map<string, string[]>();
for (const [word, ...short] of [STREET_TYPES, DIRECTIONS, TITLES].flatMap(entries))
  abbreviations.set(word, short);

const streetTypes = new Set(entries(STREET_TYPES).flat());
const directions = new Set(entries(DIRECTIONS).flat());

/** Endings that are written as one word with the name, and are cut short with it: "Hauptstr.", "Annank.". */
const COMPOUND_ENDINGS =
  /(strasse|straat|gasse|platz|allee|weg|laan|gracht|plein|katu|kuja|tie|ranta|polku|gatan|gata|gaten|gade|vagen|veien|vej)$/;

export const abbreviationsOf = (word: string) => abbreviations.get(word) ?? [];
export const shortestForm = (word: string) => abbreviationsOf(word)[0] ?? word;
export const withoutUmlauts = (word: string) => word.replace(/([aou])e/g, "$1");
export const isStreetType = (word: string) => streetTypes.has(word);

/** A word that many streets share, so that it cannot name one. */
export const isGeneric = (word: string) => streetTypes.has(word) || directions.has(word);

/** The ways of cutting a compound name's ending short. */
export function shortenedForms(word: string): string[] {
  const ending = COMPOUND_ENDINGS.exec(word);
  if (!ending || ending.index < 2) return [];
  return [1, 2, 3].map((length) => word.slice(0, ending.index + length)).filter((form) => form !== word);
}

export const LINKING_WORDS = wordSet(
  "the of and de del la las los le les du des d l di da do dos das der am an van им имени",
);

/** Words that come before a house number. */
export const NUMBER_WORDS = wordSet(
  "# no nr nro num numero number n д дом буд будинок رقم پلاك مبنى عمارة بناية",
);

/** Words that stand between the two streets of a corner. */
export const CORNER_LINKS = wordSet(
  "and at with x con y e com et und ja och og en и та і с з و مع 与 和 與 及",
);

/** Words that say that two streets are a corner. */
export const CORNER_WORDS = wordSet(`
  corner cnr crn intersection junction esquina esq cruce cruzamento angle coin carrefour ecke kreuzung angolo ang incrocio hoek
  kulma kulmassa risteys hornet угол перекресток пересечение ріг перехрестя تقاطع زاوية ناصية نبش
  交叉口 交叉路口 交汇处 交界处 路口 口 交差点 교차로 사거리`);

/** Countries whose names towns have too. */
export const TOWN_LIKE_COUNTRIES = wordSet("georgia granada grenada jersey jamaica jordan lebanon panama");

let countries: Set<string> | undefined;

/** For plain words with a space between them. */
export function isCountry(name: string): boolean {
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const namesIn = (language: string) => {
    const names = new Intl.DisplayNames(language, { type: "region", fallback: "none" });
    return letters.flatMap((first) => letters.flatMap((second) => names.of(first + second) ?? []));
  };
  countries ??= new Set([
    ...wordSet("usa us uk ca england scotland wales suomi україна рф مصر ایران السعودية 대한민국 한국"),
    "united states of america",
    ...["en", "es", "de", "pt", "ru", "zh"]
      .flatMap(namesIn)
      .map((one) => [...wordSet(one.replace(/[-.&]/g, " "))].join(" ")),
  ]);
  return countries.has(name);
}

const SURNAME = /(?:ова|ева|ина|ого|енка|[ую]ка)$/;
const ADJECTIVE = /\d|(?:ая|яя|[ыио]и|[ое]е)$|^(?:нова|стара|мала|велика|верхня|нижня)$/;

/** The rank or first name that people leave out of "улица Маршала Ветрова". */
export function givenNameIn(name: readonly string[]): string | undefined {
  const [given, surname, ...others] = name.filter((word) => !isGeneric(word));
  return surname && others.length === 0 && SURNAME.test(surname) && !ADJECTIVE.test(given!)
    ? given
    : undefined;
}
