// The entries that a dispatcher makes.
import { z } from "zod";
import { msg } from "#messages";
import type { Draft } from "../../domain/draft.js";
import { correctionSchema } from "../../domain/money/amounts.js";
import { correctOrder, type CorrectableKind } from "../../domain/money/corrections.js";
import type { NewEntry } from "../../domain/money/entries.js";
import { fixCurrency } from "../../domain/money/rules.js";
import type { MerchantRow, OrderRow, RiderRow } from "../../domain/rows.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { reasonSchema } from "../../platform/validation.js";
import { readCashHeld } from "../../store/ledger.js";
import {
  changeMerchant,
  changeOrder,
  changeRider,
  type CommandContext,
} from "../../store/zones/change-zone.js";

const entrySchema = z.object({ amount: correctionSchema, note: reasonSchema });
type EntryInput = z.input<typeof entrySchema>;

function addEntry(draft: Draft, { db }: Transaction, entry: Omit<NewEntry, "zoneId" | "at" | "actorName">) {
  fixCurrency(draft);
  return db.moneyEntry.create({
    data: { ...entry, zoneId: draft.zone.id, at: draft.now, actorName: draft.author.actorName },
  });
}

/** A negative amount takes back a hand-in that was recorded by mistake. */
export async function recordCashHandIn(
  context: CommandContext,
  riderId: string,
  input: EntryInput,
): Promise<RiderRow> {
  const entry = parseInput(entrySchema, input);
  return changeRider(context, riderId, {}, async (draft, rider, tx) => {
    const held = (await readCashHeld(tx.db, [riderId])).get(riderId) ?? 0;
    if (entry.amount > Math.max(0, held))
      throw new ApiError("INVALID_INPUT", `That is more than ${rider.name} holds.`, "amount", { held });
    const own = { kind: "CASH_HANDED_IN", riderId } as const;
    if (entry.amount < 0) {
      const { _sum } = await tx.db.moneyEntry.aggregate({ where: own, _sum: { amount: true } });
      const handedIn = _sum.amount ?? 0;
      if (-entry.amount > handedIn)
        throw new ApiError("INVALID_INPUT", msg("That is more than has been handed in."), "amount", {
          handedIn,
        });
    }
    await addEntry(draft, tx, { ...entry, ...own });
  });
}

export async function correctPay(
  context: CommandContext,
  riderId: string,
  input: EntryInput,
): Promise<RiderRow> {
  const entry = parseInput(entrySchema, input);
  return changeRider(context, riderId, {}, async (draft, _rider, tx) => {
    await addEntry(draft, tx, { ...entry, kind: "PAY_CORRECTION", riderId });
  });
}

export async function correctFees(
  context: CommandContext,
  merchantId: string,
  input: EntryInput,
): Promise<MerchantRow> {
  const entry = parseInput(entrySchema, input);
  return changeMerchant(context, merchantId, async (draft, _merchant, tx) => {
    await addEntry(draft, tx, { ...entry, kind: "FEE", merchantId });
  });
}

/** Cash and tips are between one rider and one merchant, so they are corrected on their order. */
export async function correctOrderMoney(
  context: CommandContext,
  orderId: string,
  kind: CorrectableKind,
  input: EntryInput,
): Promise<OrderRow> {
  const entry = parseInput(entrySchema, input);
  return changeOrder(context, orderId, (draft, order) => correctOrder(draft, order, kind, entry));
}
