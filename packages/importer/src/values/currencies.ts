import currencyCodes from "currency-codes";
import { fold } from "../text/clean.js";

export interface Currency {
  /** As in ISO 4217. */
  code: string;
  /** How many decimals its amounts have. */
  digits: number;
}

/** The signs that `Intl` does not give in English, folded and with no points. */
const LOCAL_SIGNS: Record<string, string> = {
  "euro euros": "EUR",
  us$: "USD",
  s$: "SGD",
  au$: "AUD",
  c$: "CAD",
  rd$: "DOP",
  "fr sfr": "CHF",
  "s/": "PEN",
  bs: "BOB VES",
  q: "GTQ",
  rs: "INR PKR LKR NPR MUR",
  tk: "BDT",
  tl: "TRY",
  "zl zł": "PLN",
  lei: "RON MDL",
  "руб р": "RUB BYN",
  грн: "UAH",
  лв: "BGN",
  "đ vnđ": "VND",
  "บาท baht": "THB",
  円: "JPY",
  元: "CNY TWD HKD",
  rmb: "CNY",
  원: "KRW",
  ksh: "KES",
  "cfa fcfa": "XOF XAF",
  "kd دك": "KWD",
  "bd دب": "BHD",
  "jd دا": "JOD",
  "ro رع": "OMR",
  "dt دت": "TND",
  "sr رس": "SAR",
  "qr رق": "QAR",
  "dh dhs": "AED MAD",
  دإ: "AED",
  "le جم": "EGP",
};

const keyOf = (sign: string) => fold(sign).replace(/[.\s]/g, "");

let codesBySign: Map<string, Set<string>> | undefined;

function listSigns(): Map<string, Set<string>> {
  const signs = new Map<string, Set<string>>();
  const add = (sign: string, code: string) =>
    signs.set(keyOf(sign), (signs.get(keyOf(sign)) ?? new Set<string>()).add(code));
  for (const currency of currencyCodes.codes()) {
    for (const currencyDisplay of ["symbol", "narrowSymbol"] as const) {
      const format = new Intl.NumberFormat("en", { style: "currency", currency, currencyDisplay });
      add(format.formatToParts(1).find(({ type }) => type === "currency")!.value, currency);
    }
  }
  for (const [written, codes] of Object.entries(LOCAL_SIGNS))
    for (const sign of written.split(" ")) for (const code of codes.split(" ")) add(sign, code);
  return signs;
}

export function currencyByCode(text: string): Currency | undefined {
  const found = currencyCodes.code(text);
  return found && { code: found.code, digits: found.digits };
}

/** The codes of the currencies that a code or a sign may stand for. There are many for "$", and none for an unknown word. */
export function currenciesOf(sign: string): string[] {
  const code = currencyByCode(keyOf(sign))?.code;
  return code ? [code] : [...((codesBySign ??= listSigns()).get(keyOf(sign)) ?? [])];
}
