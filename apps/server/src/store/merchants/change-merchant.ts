import type { Draft } from "../../domain/draft.js";
import type { MerchantDraft, MerchantRow } from "../../domain/rows.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { requireFound } from "../../platform/require-found.js";
import { changeZone, type CommandContext } from "../zones/change-zone.js";
import { loadMerchantOwner } from "./loaders.js";

export async function changeMerchant(
  context: CommandContext,
  id: string,
  work: (draft: Draft, merchant: MerchantDraft, tx: Transaction) => void | Promise<void>,
): Promise<MerchantRow> {
  const { zoneId } = requireFound(await loadMerchantOwner(context, id), "merchant", id);
  return changeZone(context, zoneId, { merchants: [id] }, async (draft, tx) => {
    await work(draft, draft.merchant(id), tx);
    return draft.merchant(id);
  });
}
