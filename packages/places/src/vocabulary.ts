/** Each word that says what kind of street it is, with its abbreviations. */
const STREET_TYPES = `
  street st str; avenue ave av avn; road rd; drive dr drv; boulevard blvd bd bld boul; lane ln; place pl; court ct crt;
  crescent cres cr; square sq; terrace ter terr tce; highway hwy; parkway pkwy; circle cir; close cl; gardens gdns; grove gr;
  way wy; alley aly; trail trl; mews; walk; row; parade pde; plaza plz pl pza; rue r; chemin ch; allee all; impasse imp;
  quai q; route rte; cours crs; faubourg fbg fg; calle c cl cll; avenida av avda ave; carrera cra kr cr kra; paseo pso p;
  carretera ctra; camino cno; diagonal dg diag; transversal tv trans; carrer c; rua r; travessa tv trav; praca pc pca;
  alameda al; estrada estr; via v; viale vle; piazza pza p pzza; corso cso; largo lgo; strasse str; platz pl; gasse g; weg;
  ulica ul; aleja al; jalan jl jln; caddesi cad cd; sokak sok sk`;

const DIRECTIONS = `
  north n; south s; east e; west w; northeast ne; northwest nw; southeast se; southwest sw; nord n; sud s; est e; ouest o;
  norte n nte; sur s; este e; oeste o`;

const TITLES =
  "saint st; sainte ste; sankt st; san s; santa sta; santo sto; mount mt; fort ft; doctor dr; doktor dr; general gen gral";

const entries = (list: string) =>
  list.split(";").map((entry) => entry.trim().split(" ") as [string, ...string[]]);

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
export const isStreetType = (word: string) => streetTypes.has(word);

/** A word that many streets share, so that it cannot name one. */
export const isGeneric = (word: string) => streetTypes.has(word) || directions.has(word);

/** The ways of cutting a compound name's ending short. */
export function shortenedForms(word: string): string[] {
  const ending = COMPOUND_ENDINGS.exec(word);
  if (!ending || ending.index < 2) return [];
  return [1, 2, 3].map((length) => word.slice(0, ending.index + length)).filter((form) => form !== word);
}

export const LINKING_WORDS = new Set(
  "the of and de del la las los le les du des d l di da do dos das der am an van".split(" "),
);

/** Words that come before the number of a flat. */
export const UNIT_WORDS = new Set(
  "# apt apartment flat unit suite ste room rm buzzer buzz as asunto bst lgh whg wohnung top app appt appartement apto apartamento depto dpto piso puerta int interno ap".split(
    " ",
  ),
);

/** Words that come before or after the number of a floor. */
export const FLOOR_WORDS = new Set("floor fl level krs kerros og stock etage piano andar tr".split(" "));

/** Words that come before or after a house number. */
export const NUMBER_WORDS = new Set("# no nr nro num numero number n 号".split(" "));

const regionNames = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

export const COUNTRY_NAMES = [
  "USA",
  ...LETTERS.flatMap((first) => LETTERS.flatMap((second) => regionNames.of(first + second) ?? [])),
];
