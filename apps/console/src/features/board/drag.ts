import { useState, type DragEvent } from "react";

/** What is being dragged: an order by its id, or a stop by its place in the route. */
type Cargo = "order" | "stop";

const typeOf = (cargo: Cargo) => `application/x-tiffin-${cargo}`;

export function draggable(cargo: Cargo, value: string) {
  return {
    draggable: true,
    onDragStart({ dataTransfer }: DragEvent) {
      dataTransfer.setData(typeOf(cargo), value);
      dataTransfer.effectAllowed = "move";
    },
  };
}

/** Props for an element that takes a drop. It has `data-over` while one is over it. */
export function useDropTarget(cargo: Cargo, onDrop: ((value: string) => void) | undefined) {
  const [over, setOver] = useState(false);
  if (!onDrop) return {};
  const accept = (event: DragEvent) => {
    if (!event.dataTransfer.types.includes(typeOf(cargo))) return;
    event.preventDefault();
    setOver(true);
  };
  return {
    "data-over": over ? "" : undefined,
    onDragEnter: accept,
    onDragOver: accept,
    onDragLeave: () => setOver(false),
    onDrop(event: DragEvent) {
      event.preventDefault();
      setOver(false);
      onDrop(event.dataTransfer.getData(typeOf(cargo)));
    },
  };
}
