import type { PointerEvent as ReactPointerEvent } from "react";
import styles from "./drag.module.css";

// Built on pointer events, since the browser's own drag and drop cannot be relied on under a finger.

/** What is being dragged: an order by its id, or a stop by its place in the route. */
interface Cargo {
  kind: "order" | "stop";
  value: string;
  /** Carried beside the pointer. */
  label: string;
}

/** A finger must rest this long first, or it is scrolling. */
const HOLD_MS = 250;
/** Less movement than this is a click, or a finger at rest. */
const SLACK_PX = 8;
/** A list scrolls, by this much a frame, while the cargo is this near its end. */
const SCROLL = { stepPx: 6, edgePx: 12 };

const dropHandlers = new WeakMap<Element, (value: string) => void>();
let dragging = false;

/** Props for an element that can be dragged. */
export function draggable(cargo: Cargo) {
  return {
    "data-draggable": "",
    // It must be there before the touch begins, and React's own is passive.
    ref: (element: HTMLElement | null) =>
      element?.addEventListener("touchmove", stopScrolling, { passive: false }),
    onPointerDown: (down: ReactPointerEvent) => down.isPrimary && down.button === 0 && follow(down, cargo),
  };
}

/** Props for an element that takes a drop. It has `data-over` while one is over it. */
export function dropTarget(kind: Cargo["kind"], onDrop: (value: string) => void) {
  return {
    "data-takes": kind,
    ref: (element: HTMLElement | null) => void (element && dropHandlers.set(element, onDrop)),
  };
}

function stopScrolling(event: TouchEvent): void {
  if (dragging && event.cancelable) event.preventDefault();
}

/** Follows one press to its end. Escape gives it up. */
function follow({ clientX, clientY, pointerId, pointerType }: ReactPointerEvent, cargo: Cargo): void {
  const press = new AbortController();
  const { signal } = press;
  const at = { x: clientX, y: clientY };
  const lift = () => dragging || signal.aborted || carry(cargo, at, signal);
  const on = <Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ) => addEventListener(type, listener, { signal, capture: true });

  if (pointerType === "touch") setTimeout(lift, HOLD_MS);
  on("pointermove", (event) => {
    if (event.pointerId !== pointerId) return;
    Object.assign(at, { x: event.clientX, y: event.clientY });
    if (dragging || Math.hypot(at.x - clientX, at.y - clientY) < SLACK_PX) return;
    if (pointerType === "touch") press.abort();
    else lift();
  });
  on("pointerup", (event) => {
    if (event.pointerId !== pointerId) return;
    const target = dragging && targetAt(at, cargo);
    press.abort();
    if (target) dropHandlers.get(target)?.(cargo.value);
  });
  on("pointercancel", () => press.abort());
  on("contextmenu", (event) => dragging && event.preventDefault());
  on("keydown", (event) => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    press.abort();
  });
}

type Place = { x: number; y: number };

const targetAt = ({ x, y }: Place, { kind }: Cargo) =>
  document.elementFromPoint(x, y)?.closest(`[data-takes=${kind}]`);

/** Shows the cargo at `at`, and marks the target under it, until `signal` aborts. */
function carry(cargo: Cargo, at: Place, signal: AbortSignal): void {
  const ghost = Object.assign(document.createElement("div"), {
    className: styles.ghost,
    textContent: cargo.label,
  });
  let over: Element | null | undefined;
  let frame = 0;
  function draw() {
    const target = targetAt(at, cargo);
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

function scrollAtEdge(target: Element | null | undefined, { y }: Place): void {
  let list = target?.parentElement;
  while (list && getComputedStyle(list).overflowY !== "auto") list = list.parentElement;
  if (!list) return;
  const { top, bottom } = list.getBoundingClientRect();
  if (y < top + SCROLL.edgePx) list.scrollTop -= SCROLL.stepPx;
  if (y > bottom - SCROLL.edgePx) list.scrollTop += SCROLL.stepPx;
}
