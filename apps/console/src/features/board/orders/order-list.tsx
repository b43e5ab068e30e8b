import { type KeyboardEvent, type MouseEvent } from "react";
import { t } from "@/lib/i18n";
import { isPlannable, isUnderWay } from "../../orders/order-status";
import { draggable } from "../drag";
import { neighbour } from "../neighbour";
import type { Select } from "../use-board-view";
import { type MultiSelect } from "../use-multi-select";
import { VirtualList } from "../virtual-list";
import { OrderRow, type ListedOrder } from "./order-row";

const ROW_HEIGHT = 50;
const STEPS: Record<string, 1 | -1> = { ArrowDown: 1, ArrowUp: -1 };

interface OrderListProps {
  orders: readonly ListedOrder[];
  selectedId: string;
  /** The orders of the selected rider. */
  related?: ReadonlySet<string>;
  viewKey?: string;
  canDrag?: boolean;
  /** Undefined where orders cannot be assigned together. */
  multi?: MultiSelect;
  onSelect: Select;
}

export function OrderList({
  orders,
  selectedId,
  related,
  viewKey,
  canDrag,
  multi,
  onSelect,
}: OrderListProps) {
  function step(event: KeyboardEvent) {
    if (event.key === " " && multi && selectedId) {
      event.preventDefault();
      return multi.toggle(selectedId);
    }
    const direction = STEPS[event.key];
    if (!direction) return;
    event.preventDefault();
    onSelect({ order: neighbour(orders, selectedId, direction)?.id });
  }
  function click(event: MouseEvent, id: string, index: number) {
    if (!multi || !(multi.active || event.shiftKey || event.ctrlKey || event.metaKey))
      return onSelect({ order: id });
    const anchor = orders.findIndex((order) => order.id === (multi.ids.at(-1) ?? selectedId));
    if (event.shiftKey && anchor >= 0)
      multi.add(orders.slice(Math.min(anchor, index), Math.max(anchor, index) + 1).map((order) => order.id));
    else if (multi.active) multi.toggle(id);
    else multi.add([selectedId, id]);
  }
  const dragItem = ({ id, number }: ListedOrder) =>
    multi?.ids.includes(id) && multi.ids.length > 1
      ? { value: multi.ids.join(), label: t("{count} orders", { count: multi.ids.length }) }
      : { value: id, label: t("Order #{number}", { number }) };
  const listed = orders.some(({ id }) => id === selectedId);
  return (
    <VirtualList
      role="listbox"
      aria-label={t("Orders")}
      aria-multiselectable={multi?.active}
      aria-activedescendant={listed ? `order-${selectedId}` : undefined}
      items={orders}
      rowHeight={ROW_HEIGHT}
      activeId={selectedId}
      viewKey={viewKey}
      onKeyDown={step}
    >
      {(order, index) => (
        <OrderRow
          order={order}
          id={`order-${order.id}`}
          aria-selected={order.id === selectedId}
          ticked={multi?.active && isPlannable(order) ? multi.ids.includes(order.id) : undefined}
          aria-posinset={index + 1}
          aria-setsize={orders.length}
          data-related={related?.has(order.id) ? "" : undefined}
          onClick={(event) => click(event, order.id, index)}
          {...(canDrag && isUnderWay(order) && draggable({ kind: "order", ...dragItem(order) }))}
        />
      )}
    </VirtualList>
  );
}
