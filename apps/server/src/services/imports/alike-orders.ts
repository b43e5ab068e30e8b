import { differencesFrom } from "../../domain/orders/repeats.js";
import { PERSONAL_FIELD_NAMES } from "../../domain/orders/personal-data.js";
import type { OrderRow } from "../../domain/rows.js";
import { ApiError } from "../../platform/errors.js";
import { findOrdersByIdStem } from "../../store/orders/external-ids.js";
import { newOrderOf, type ImportedOrder } from "./order-input.js";
import type { ImportRun } from "./run.js";

/** The rows of one merchant that have one `idStem`. */
interface Group {
  placedAt: number;
  /** The stored orders that no row has been found to be. */
  unclaimed: OrderRow[];
  /** The ids that are stored, or that a row has been given. */
  taken: Set<string | null>;
  /** Rows that are not word for word a stored order, but may be one. */
  undecided: ImportedOrder[];
}

/**
 * Rows with no id that share their places and time are numbered as they come, so their ids shift when a row is added
 * above them. This gives each the id of the stored order that it is, or else one that is free.
 */
export class AlikeOrders {
  private readonly groups = new Map<string, Group>();

  constructor(private readonly run: ImportRun) {}

  /** Takes orders in the order of their placing, and returns those that can be stored by now. The last come from `finish`. */
  async identify(orders: ImportedOrder[]): Promise<ImportedOrder[]> {
    const earlier = this.finish(orders[0]?.placedAt ?? -Infinity);
    const unread = [];
    for (const { merchantId, idStem, placedAt } of orders) {
      const key = keyOf({ merchantId, idStem });
      if (!idStem || this.groups.has(key)) continue;
      this.groups.set(key, { placedAt, unclaimed: [], taken: new Set(), undecided: [] });
      unread.push({ merchantId, idStem });
    }
    for (const { idStem, order } of await findOrdersByIdStem(this.run.context.db, unread)) {
      const group = this.groups.get(keyOf({ merchantId: order.merchantId, idStem }))!;
      group.unclaimed.push(order);
      group.taken.add(order.externalId);
    }

    const decided = orders.flatMap((order) => {
      const group = this.groups.get(keyOf(order));
      if (!group) return order;
      if (group.unclaimed.length === 0) return withFreeId(group, order);
      const same = claim(group, order, (stored) => this.isWordForWord(stored, order));
      if (!same) group.undecided.push(order);
      return same ?? [];
    });
    return [...earlier, ...decided];
  }

  /** Once all of a group is read, a row that is left over is a stored order that is left over, or else a new one. */
  finish(placedBefore = Infinity): ImportedOrder[] {
    return [...this.groups].flatMap(([key, group]) => {
      if (group.placedAt >= placedBefore) return [];
      this.groups.delete(key);
      const { undecided, unclaimed } = group;
      if (undecided.length > unclaimed.length && unclaimed.some(({ erasedAt }) => erasedAt)) {
        const message =
          "It cannot be told from an order whose customer was erased. If it is new, give it an id.";
        for (const order of undecided) this.run.reject(order, new ApiError("CONFLICT", message));
        return [];
      }
      const repeats = undecided.map((order) => claim(group, order, (stored) => this.repeats(stored, order)));
      return undecided.map(
        (order, index) => repeats[index] ?? claim(group, order, () => true) ?? withFreeId(group, order),
      );
    });
  }

  private repeats(stored: OrderRow, order: ImportedOrder): boolean {
    const input = newOrderOf({ ...order, externalId: stored.externalId! });
    return differencesFrom(this.run.zone, stored, input, this.run.context.clock.now()).length === 0;
  }

  /** A repeat may leave details out, and anything repeats an erased order. This leaves neither in doubt. */
  private isWordForWord(stored: OrderRow, order: ImportedOrder): boolean {
    const input = newOrderOf(order);
    const leavesOut = PERSONAL_FIELD_NAMES.some((field) => stored[field] && !input[field]);
    return !stored.erasedAt && !leavesOut && this.repeats(stored, order);
  }
}

const keyOf = ({ merchantId, idStem }: Pick<ImportedOrder, "merchantId" | "idStem">) =>
  `${merchantId} ${idStem}`;

/** The row, with the id of the first unclaimed order that fits it. */
function claim(group: Group, order: ImportedOrder, fits: (stored: OrderRow) => boolean) {
  const index = group.unclaimed.findIndex(fits);
  return index < 0 ? undefined : { ...order, externalId: group.unclaimed.splice(index, 1)[0]!.externalId! };
}

function withFreeId({ taken }: Group, order: ImportedOrder): ImportedOrder {
  let { externalId } = order;
  for (let count = taken.size + 1; taken.has(externalId); count++) externalId = `${order.idStem}-${count}`;
  taken.add(externalId);
  return { ...order, externalId };
}
