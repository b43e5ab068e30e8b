import { expect, test } from "vitest";
import { openFile, type ReadOptions } from "../index.js";
import { csv, ORDERS, read, withColumn } from "../testing/files.js";

const [USD, JPY, KWD] = [
  { code: "USD", digits: 2 },
  { code: "JPY", digits: 0 },
  { code: "KWD", digits: 3 },
];

/** Reads as many orders as the first column has cells. */
async function paid(columns: Record<string, string[]>, options?: ReadOptions) {
  const orders = ORDERS.slice(0, 1 + Object.values(columns)[0].length);
  const cells = Object.entries(columns).reduce(
    (all, [name, texts]) => withColumn(all, name, ...texts),
    orders,
  );
  const { records, rejected, warnings } = await read(cells, options);
  return {
    records,
    cash: records.map(({ cashToCollect }) => cashToCollect),
    tips: records.map(({ tip }) => tip),
    causes: rejected.map(({ cause }) => cause),
    warnings: warnings.map(({ message }) => message),
  };
}

test.each([
  ["$24.50", 24.5, undefined],
  ["24,50 €", 24.5, "EUR"],
  ["24€50", 24.5, "EUR"],
  ["EUR 24.50", 24.5, "EUR"],
  ["$24.50 CAD", 24.5, "CAD"],
  ["$.50", 0.5, undefined],
  ["1.234,50", 1234.5, undefined],
  ["1,234.50", 1234.5, undefined],
  ["1\u202f234,50\u00a0kr", 1234.5, undefined],
  ["CHF 1'234.–", 1234, "CHF"],
  ["S/. 24.50", 24.5, "PEN"],
  ["Rs.450/-", 450, undefined],
  ["₹1,23,456.50", 123456.5, "INR"],
  ["$ 25.000", 25000, undefined],
  ["¥1,200", 1200, undefined],
  ["1,200円", 1200, "JPY"],
  ["KD 4.250", 4.25, "KWD"],
  ["12,500 TND", 12.5, "TND"],
  ["24.499999999999996", 24.5, undefined],
  ["1.23450E+03", 1234.5, undefined],
  ["$0.00", undefined, undefined],
  ["$ -", undefined, undefined],
])("%s is %s", async (text, amount, currency) => {
  const { records, warnings } = await paid({ "Cash to collect": [text] });
  expect(records).toMatchObject([{ cashToCollect: amount, currency }]);
  expect(warnings).toEqual([]);
});

test("1.250 is settled by another amount or by the currency, and else with a warning", async () => {
  expect(await paid({ COD: ["1.250"], Tip: ["0.100"] })).toMatchObject({ cash: [1.25], warnings: [] });
  expect(await paid({ COD: ["1.250"], Tip: ["2,50"] })).toMatchObject({ cash: [1250], warnings: [] });
  expect(await paid({ COD: ["1.250"] }, { currency: KWD })).toMatchObject({ cash: [1.25], warnings: [] });
  expect(await paid({ COD: ["1.250"] }, { currency: JPY })).toMatchObject({ cash: [1250], warnings: [] });
  expect(await paid({ COD: ["1.250"], Currency: ["BHD"] })).toMatchObject({ cash: [1.25], warnings: [] });
  expect(await paid({ "COD (JOD)": ["1.250"] })).toMatchObject({ cash: [1.25], warnings: [] });
  expect(await paid({ "COD（KWD）": ["1.250"] })).toMatchObject({ cash: [1.25], warnings: [] });
  expect(await paid({ COD: ["1.250"], Currency: ["ＢＨＤ."] })).toMatchObject({ cash: [1.25], warnings: [] });
  expect((await paid({ COD: ["500.000", "1200.000"] }, { currency: JPY })).cash).toEqual([500, 1200]);
  expect((await paid({ COD: ["9"], Currency: ["Shells"] })).warnings).toEqual([
    expect.stringContaining("no known currency"),
  ]);
  expect((await paid({ COD: ["1.250"] })).warnings).toEqual(['The amount "1.250" was taken to be 1250.']);
});

test("a column in minor units, as in a zone's export, has the currency's decimals", async () => {
  const columns = { cash_collected_minor_units: ["2450"], "Tip (cents)": ["300"] };
  expect(await paid(columns, { currency: USD })).toMatchObject({ cash: [24.5], tips: [3], warnings: [] });
  expect(await paid(columns, { currency: JPY })).toMatchObject({ cash: [2450], tips: [300] });
});

test.each([
  ...[
    "Cash",
    "CASH_ON_DELIVERY",
    "cashOnDelivery",
    "C.O.D.",
    "Pay on delivery",
    "Paid in cash",
    "Paid on delivery",
    "Efectivo",
    "Barzahlung",
    "Espèces",
    "现金",
  ].map((method) => [method, 24.5] as const),
  ...[
    "Credit Card",
    "Card on delivery",
    "Cash App",
    "Non-cash",
    "Paid",
    "PayPal",
    "Tarjeta contra entrega",
    "Безналичный",
    "",
  ].map((method) => [method, undefined] as const),
])("a total that is paid by %j leaves %s to collect", async (method, cash) => {
  expect(await paid({ Total: ["24.50"], Tip: ["3"], "Payment Method": [method] })).toMatchObject({
    cash: [cash],
    tips: [3],
    warnings: [],
  });
});

test("a total is no cash where the file does not say so, and a warning tells why", async () => {
  expect(await paid({ Total: ["24.50"] })).toMatchObject({
    cash: [undefined],
    warnings: [expect.stringContaining("no column says which orders are paid in cash")],
  });
  expect(await paid({ Total: ["9", "8"], Payment: ["Zorb", "Cash + card"] })).toMatchObject({
    cash: [undefined, undefined],
    warnings: [expect.stringMatching(/^Row 2: .*unknown/), expect.stringMatching(/^Row 3: .*partly cash/)],
  });
});

test("a cash column gives the amount, or says whether the total is cash", async () => {
  const Total = ["10", "20", "30"];
  expect((await paid({ Total, "COD Amount": ["4", "0", ""] })).cash).toEqual([4, undefined, undefined]);
  expect((await paid({ Total, "Cash?": ["No", "Yes", ""] })).cash).toEqual([undefined, 20, undefined]);
  expect((await paid({ Total, COD: ["0", "0", "1"] })).cash).toEqual([undefined, undefined, 30]);
});

test.each([
  ["Order Total", "Tip Amount", "Payment Type"],
  ["Grand Total ($)", "Driver Tip", "Paid By"],
  ["total_price", "gratuity", "payment_method_title"],
  ["Amount (USD)", "Tips", "Tender"],
  ["Importe total", "Propina", "Forma de pago"],
  ["Gesamtbetrag", "Trinkgeld", "Zahlungsart"],
  ["Montant", "Pourboire", "Mode de paiement"],
  ["订单金额", "小费", "支付方式"],
])("%s, %s and %s, beside columns that only look alike", async (total, tip, method) => {
  const alike = [
    "Subtotal",
    "Total items",
    "Tip (%)",
    "Cash tendered",
    "Cód.",
    "Payment status",
    "Delivery cost",
  ];
  const columns = { [total]: ["24.50"], [tip]: ["3"], [method]: ["cash"] };
  expect(await paid({ ...Object.fromEntries(alike.map((name) => [name, ["7"]])), ...columns })).toMatchObject(
    {
      cash: [24.5],
      tips: [3],
    },
  );
});

test("bad cash or a foreign currency rejects the row, and a bad tip is left out", async () => {
  expect(
    await paid({ Cash: ["-5.00", "24,50 €", "9"], Tip: ["", "", "10%"] }, { currency: USD }),
  ).toMatchObject({
    cash: [9],
    tips: [undefined],
    causes: [
      expect.stringContaining('Cash is "-5.00", which is not an amount to collect'),
      expect.stringContaining("in EUR, and amounts must be in USD"),
    ],
    warnings: ["Row 4: Tip is not an amount, and was left out."],
  });
  expect(await paid({ Cash: ["soon"] }, { skipAmounts: true })).toMatchObject({ causes: [], warnings: [] });
});

test("a line of units may have a currency's sign", async () => {
  const cells = withColumn(ORDERS, "Tip", "1", "2", "3").toSpliced(1, 0, [...Array(7).fill(""), "min", "€"]);
  expect(await read(cells)).toMatchObject({ records: [{ tip: 1 }, { tip: 2 }, { tip: 3 }], rejected: [] });
});

test("columns of money do not make a list of riders one of orders", async () => {
  const cells = [
    ["Name", "Vehicle", "Tips", "Cash", "Total", "Payment method"],
    ["Ana", "bike", "3", "20", "23", "Transfer"],
  ];
  expect((await openFile(Buffer.from(csv(cells)))).layout.kind).toBe("riders");
});
