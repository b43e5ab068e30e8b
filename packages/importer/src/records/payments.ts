import type { FieldOf } from "../columns/fields.js";
import { quote } from "../import-error.js";
import type { TableRow } from "../tables/table.js";
import { fold } from "../text/clean.js";
import { AmountReader, type Amount } from "./amounts.js";
import { RowError, type MatchedTable } from "./matched-table.js";
import type { OrderRecord } from "./types.js";

type OrderTable = MatchedTable<FieldOf<"orders">>;
type Payment = Pick<OrderRecord, "cashToCollect" | "tip" | "currency">;

export const AMOUNT_FIELDS: FieldOf<"orders">[] = ["total", "cash_to_collect", "tip"];

// These are matched against folded text, with spaces between its words.
const CASH =
  /(?<!\p{L})(?:cash|c ?o ?d|bar|barzahlung|bargeld|efectivo|especes?|liquide|contanti?|dinheiro|numerario|kontant|kateinen|gotowk\p{L}*|hotov\p{L}*|nakit|tunai|tien mat|нал|наличн\p{L}*|نقد\p{L}*|كاش)(?!\p{L})|现金|現金|현금|เงินสด/u;
/** These mean cash unless another way of paying is named, as in "Card on delivery". */
const AT_THE_DOOR =
  /(?:on|upon|at) (?:delivery|(?:the )?door)|nachnahme|bei lieferung|contra ?(?:reembolso|entrega)|a la livraison|contrassegno|alla consegna|na entrega|rembours|pobrani|kapıda|货到付款|貨到付款|代金引換|代引/;
/** "Cash App", "non-cash" and the like. */
const NOT_CASH = /(?:non?|not|sin|sem|g|jazz) cash|cash (?:app|free|less)/g;
const CASHLESS =
  /card|credit|debit|visa|master|amex|american express|discover|online|on line|en linea|en ligne|prepa[iy]|paypal|stripe|square|(?:apple|google|ali|mobile|shop|pay|razor) ?pay|wallet|transfer|bank|invoice|account|voucher|cashless|cashapp|venmo|klarna|ideal|twint|swish|knet|interac|tarjeta|datafono|kart|cart[aeo]|kortti|(?<!\p{L})(?:app|cc|cb|ec|pos|pin|pix|upi)(?!\p{L})|карт|безнал|微信|支付宝|在线|卡|カード|카드/u;
const YES = /^(?:y|yes|true|x|si|sim|ja|oui|是)$/;
const NO = /^(?:n|no|false|nao|nein|non|否|paid|prepaid|card|online)$/;

/** Returns a function that reads a row's cash to collect and its tip. */
export function paymentReader(table: OrderTable): (row: TableRow) => Payment {
  if (table.options.skipAmounts || !AMOUNT_FIELDS.some((field) => table.has(field))) return () => ({});
  const amounts = new AmountReader(table, AMOUNT_FIELDS);
  if (table.has("total") && !table.has("payment_method") && !table.has("cash_to_collect")) {
    table.warn(
      `${table.heading("total")} was not read as cash_to_collect, since no column says which orders are paid in cash.`,
      "columns",
    );
  }
  const isOnesAndZeros = table.values("cash_to_collect").every((text) => /^[01]$/.test(text));

  const cashIn = (row: TableRow, field: FieldOf<"orders">): Amount | undefined => {
    const amount = amounts.read(row, field);
    if (amount === null) throw table.fault(row, field, "is not an amount to collect");
    return amount;
  };

  /** A cash column holds the amount, or says whether the total is to be collected. */
  const readCash = (row: TableRow): Amount | undefined => {
    const cell = fold(table.value(row, "cash_to_collect") ?? "");
    if (NO.test(cell)) return undefined;
    const isYes = YES.test(cell) || (isOnesAndZeros && cell === "1");
    if (cell !== "" && !isYes) return cashIn(row, "cash_to_collect");
    if (!isYes && !isPaidInCash(table, row)) return undefined;
    if (table.text(row, "total") === undefined)
      table.warnRow(row, "paid in cash, but with no amount to collect");
    return cashIn(row, "total");
  };

  return (row) => {
    const cash = readCash(row);
    const tip = amounts.read(row, "tip");
    // An order can be delivered without its tip, so a bad one does not reject the row.
    if (tip === null) table.warnRow(row, `${table.heading("tip")} is not an amount, and was left out`);
    if (cash?.currency && tip?.currency && cash.currency !== tip.currency)
      throw new RowError(`the cash is in ${cash.currency} and the tip in ${tip.currency}`);
    return { cashToCollect: cash?.value, tip: tip?.value, currency: cash?.currency ?? tip?.currency };
  };
}

function isPaidInCash(table: OrderTable, row: TableRow): boolean {
  const text = table.line(row, "payment_method");
  if (text === undefined) return false;
  const words = fold(text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " "))
    .replace(/[\p{P}\s]+/gu, " ")
    .replace(NOT_CASH, "cashless");
  const [isCash, isCashless] = [CASH.test(words), CASHLESS.test(`${words} ${words.replaceAll(" ", "")}`)];
  if (isCash !== isCashless) return isCash;
  if (!isCash && AT_THE_DOOR.test(words)) return true;
  if (!isCash && /^paid\b/.test(words)) return false;
  const doubt = isCash ? "is only partly cash" : "is unknown";
  table.warnRow(
    row,
    `${table.heading("payment_method")} is ${quote(text)}, which ${doubt}, so there is no cash to collect`,
  );
  return false;
}
