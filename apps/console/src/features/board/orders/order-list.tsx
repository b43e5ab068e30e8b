import type { KeyboardEvent } from "react";
import { isUnderWay } from "../../orders/order-status";
import { draggable } from "../drag";
import { neighbour } from "../neighbour";
import type { Select } from "../use-board-view";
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
  onSelect: Select;
}

export function OrderList({ orders, selectedId, related, viewKey, canDrag, onSelect }: OrderListProps) {
  function step(event: KeyboardEvent) {
    const direction = STEPS[event.key];
    if (!direction) return;
    event.preventDefault();
    onSelect({ order: neighbour(orders, selectedId, direction)?.id });
  }
  const listed = orders.some(({ id }) => id === selectedId);
  return (
    <VirtualList
      role="listbox"
      aria-label="Orders"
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
          aria-posinset={index + 1}
          aria-setsize={orders.length}
          data-related={related?.has(order.id) ? "" : undefined}
          onClick={() => onSelect({ order: order.id })}
          {...(canDrag &&
            isUnderWay(order) &&
            draggable({ kind: "order", value: order.id, label: `Order #${order.number}` }))}
        />
      )}
    </VirtualList>
  );
}
