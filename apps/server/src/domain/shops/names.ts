import { fold } from "#importer";
import type { ShopName } from "../../generated/client.js";

/** What each kind of name can stand for, the usual meaning first. The names are stored. */
export const NAME_MEANINGS = {
  METHOD: ["DELIVERY", "COLLECTION", "CARRIER"],
  PAYMENT: ["PREPAID", "CASH"],
  FEE: ["CHARGE", "TIP"],
  STATUS: ["IN_HAND", "FULFILLED", "CANCELLED"],
  FIELD: ["IGNORED", "WANTED_DAY", "WANTED_TIME"],
  TIME: ["ASK", "NOW"],
} as const;

export type ShopNameKind = keyof typeof NAME_MEANINGS;
export type ShopMeaning<Kind extends ShopNameKind = ShopNameKind> = (typeof NAME_MEANINGS)[Kind][number];
export type SeenName = Pick<ShopName, "kind" | "name" | "guess">;

export const MAX_NAME_LENGTH = 100;

/** Whole words, in lower case and without accents. Scripts that have no spaces match anywhere. */
const words = (whole: string, anywhere?: string) =>
  new RegExp(`(?<!\\p{L})(?:${whole})(?!\\p{L})${anywhere ? `|${anywhere}` : ""}`, "u");

const WORDS: Partial<Record<ShopMeaning, RegExp>> = {
  COLLECTION: words(
    "pick ?up|collect|collection|take ?(?:away|out)|dine in|curbside|(?:selbst)?abholung|abholen|retrait|emporter|" +
      "recog(?:ida|er)|retir(?:o|ada|ar)|ritiro|asporto|a?f?halen|ophalen|odbior|nouto|самовывоз",
    "自提|自取|店頭受取",
  ),
  CARRIER: words(
    "ups|usps|fedex|dhl|dpd|gls|tnt|evri|hermes|purolator|colissimo|chronopost|correos|correios|postnl|postnord|" +
      "inpost|parcelforce|royal mail|mondial relay|(?:canada|australia|deutsche) post",
    "顺丰|邮政",
  ),
  DELIVERY: words(
    "deliver[a-z]*|ship|shipping|courier|lieferung|livraison|entrega|envio|domicilio|consegna|bezorg[a-z]*",
    "配送|外送",
  ),
  CASH: words(
    "cod|cash(?! ?app)|(?:on|upon|at) (?:delivery|the door)|nachnahme|bar|barzahlung|bargeld|bei lieferung|efectivo|" +
      "contra ?(?:reembolso|entrega|remboursement)|especes|a la livraison|contanti|contrassegno|alla consegna|" +
      "dinheiro|na entrega|rembours|contant|pobranie|pobraniem|gotowka|kontant|kateinen|kapıda|наличн\\p{L}*",
    "货到付款|貨到付款|现金|代金引換|عند الاستلام",
  ),
  TIP: words(
    "tips?|gratuity|[a-z]*trinkgeld|pourboire|propina|mancia|gorjeta|fooi|napiwek|dricks|drikkepenge|tippi|bahsis|чаевые",
    "小费|小費|チップ",
  ),
  FULFILLED: words(
    "(?<!be |not )(?:delivered|shipped|completed|collected)|(?:aus)?geliefert|zugestellt|entregad[oa]|entregue|livree?|consegnato|bezorgd",
  ),
  CANCELLED: words(
    "cancell?ed|rejected|storniert|abgelehnt|cancelad[oa]|rechazad[oa]|annulee?|annullato|geannuleerd",
  ),
  NOW: words(
    "asap|as soon as|now|immediately|sofort|wie moglich|schnellstmoglich|antes posible|ahora|que possible|maintenant|" +
      "prima possibile|subito|quanto antes|snel mogelijk|zsm|mahdollisimman pian",
    "尽快|立即",
  ),
};

/** Without its letter case, accents and punctuation, so that `Delivery-Date` is "delivery date". */
export const plainName = (name: string) =>
  fold(name)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();

/** The first of these meanings that the text has a word for. */
export function guessFromWords<Meaning extends ShopMeaning>(text: string, ...meanings: Meaning[]) {
  return meanings.find((meaning) => WORDS[meaning]!.test(plainName(text)));
}

/** Says what the names in one order stand for, and notes them. */
export class ShopNames {
  readonly seen: SeenName[] = [];

  constructor(private readonly known: readonly Pick<ShopName, "kind" | "name" | "correction">[] = []) {}

  /** The merchant's correction, or else the guess, or else the kind's usual meaning. */
  meaningOf<Kind extends ShopNameKind>(
    kind: Kind,
    written: string | undefined,
    guessed?: ShopMeaning<Kind>,
  ): ShopMeaning<Kind> {
    const guess = guessed ?? NAME_MEANINGS[kind][0];
    // "Tip (10%)" and "Tip (15%)" are one name.
    const name = written
      ?.slice(0, MAX_NAME_LENGTH)
      .replace(/(?<=.)\s*\([^()]*\d[^()]*\)|[\0\p{Cs}]/gu, "")
      .trim();
    if (!name) return guess;
    this.seen.push({ kind, name, guess });
    const correction = this.known.find((one) => one.kind === kind && one.name === name)?.correction;
    return (correction as ShopMeaning<Kind> | null | undefined) ?? guess;
  }

  /** The fields that the merchant has said to mean this. */
  fieldsMeaning(meaning: ShopMeaning<"FIELD">): string[] {
    return this.known.flatMap(({ kind, name, correction }) =>
      kind === "FIELD" && correction === meaning ? name : [],
    );
  }
}
