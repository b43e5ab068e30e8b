import type { PointerEvent as ReactPointerEvent } from "react";
import styles from "./drag.module.css";

// Built on pointer events, because HTML drag and drop is unreliable on touch screens.

/** What is being dragged: orders by their ids, joined by commas, or a stop by its index in the route. */
interface DragItem {
  kind: "order" | "stop";
  value: string;
  /** Shown beside the pointer. */
  label: string;
}

/** A touch becomes a drag only after this long. Earlier movement scrolls. */
const LONG_PRESS_MS = 250;
/** Less movement than this is a click or a long press. */
const MOVE_THRESHOLD_PX = 8;
/** Auto-scroll: pixels per frame, and the distance from the edge of a list at which it starts. */
const SCROLL = { stepPx: 6, edgePx: 12 };

const dropHandlers = new WeakMap<Element, (value: string) => void>();
let dragging = false;

/** Props for an element that can be dragged. */
export function draggable(item: DragItem) {
  return {
    "data-draggable": "",
    // The listener must exist before the touch starts, and React's is passive.
    ref: (element: HTMLElement | null) =>
      element?.addEventListener("touchmove", stopScrolling, { passive: false }),
    onPointerDown: (down: ReactPointerEvent) =>
      down.isPrimary && down.button === 0 && trackPointer(down, item),
  };
}

/** Props for an element that takes a drop. It has `data-over` while one is over it. */
export function dropTarget(kind: DragItem["kind"], onDrop: (value: string) => void) {
  return {
    "data-takes": kind,
    ref: (element: HTMLElement | null) => void (element && dropHandlers.set(element, onDrop)),
  };
}

function stopScrolling(event: TouchEvent): void {
  if (dragging && event.cancelable) event.preventDefault();
}

/** Tracks one pointer until it is released. Escape cancels the drag. */
function trackPointer({ clientX, clientY, pointerId, pointerType }: ReactPointerEvent, item: DragItem): void {
  const press = new AbortController();
  const { signal } = press;
  const at = { x: clientX, y: clientY };
  const startDrag = () => dragging || signal.aborted || showDrag(item, at, signal);
  const on = <Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ) => addEventListener(type, listener, { signal, capture: true });

  if (pointerType === "touch") setTimeout(startDrag, LONG_PRESS_MS);
  on("pointermove", (event) => {
    if (event.pointerId !== pointerId) return;
    Object.assign(at, { x: event.clientX, y: event.clientY });
    if (dragging || Math.hypot(at.x - clientX, at.y - clientY) < MOVE_THRESHOLD_PX) return;
    if (pointerType === "touch") press.abort();
    else startDrag();
  });
  on("pointerup", (event) => {
    if (event.pointerId !== pointerId) return;
    const target = dragging && targetAt(at, item);
    press.abort();
    if (target) dropHandlers.get(target)?.(item.value);
  });
  on("pointercancel", () => press.abort());
  on("contextmenu", (event) => dragging && event.preventDefault());
  on("keydown", (event) => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    press.abort();
  });
}

type Position = { x: number; y: number };

const targetAt = ({ x, y }: Position, { kind }: DragItem) =>
  document.elementFromPoint(x, y)?.closest(`[data-takes=${kind}]`);

/** Draws the label at `at` and marks the drop target under it, until `signal` aborts. */
function showDrag(item: DragItem, at: Position, signal: AbortSignal): void {
  const ghost = Object.assign(document.createElement("div"), {
    className: styles.ghost,
    textContent: item.label,
  });
  let over: Element | null | undefined;
  let frame = 0;
  function draw() {
    const target = targetAt(at, item);
    if (target !== over) over?.removeAttribute("data-over");
    over = target;
    over?.toggleAttribute("data-over", true);
    ghost.style.transform = `translate(${at.x}px, ${at.y}px)`;
    scrollAtEdge(over, at);
    frame = requestAnimationFrame(draw);
  }
  dragging = true;
  document.body.append(ghost);
  draw();
  signal.addEventListener("abort", () => {
    dragging = false;
    cancelAnimationFrame(frame);
    over?.removeAttribute("data-over");
    ghost.remove();
  });
}

function scrollAtEdge(target: Element | null | undefined, { y }: Position): void {
  let list = target?.parentElement;
  while (list && getComputedStyle(list).overflowY !== "auto") list = list.parentElement;
  if (!list) return;
  const { top, bottom } = list.getBoundingClientRect();
  if (y < top + SCROLL.edgePx) list.scrollTop -= SCROLL.stepPx;
  if (y > bottom - SCROLL.edgePx) list.scrollTop += SCROLL.stepPx;
}
