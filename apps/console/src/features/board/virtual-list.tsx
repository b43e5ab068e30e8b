import { useVirtualizer } from "@tanstack/react-virtual";
import { useCallback, useEffect, useEffectEvent, useRef, type ComponentProps, type ReactNode } from "react";
import { cx } from "@/ui";
import { useStableRows } from "./use-stable-rows";
import styles from "./virtual-list.module.css";

interface VirtualListProps<Item> extends Omit<ComponentProps<"div">, "children"> {
  items: readonly Item[];
  rowHeight: number;
  /** Rows differ in height, and `rowHeight` is only a first guess. */
  measured?: boolean;
  /** Scrolled into view when it changes. */
  activeId?: string;
  viewKey?: string;
  children: (item: Item, index: number) => ReactNode;
}

/** Renders only the rows in view, and holds them still under the mouse. */
export function VirtualList<Item extends { id: string }>({
  items,
  rowHeight,
  measured,
  activeId,
  viewKey,
  children,
  className,
  ...rest
}: VirtualListProps<Item>) {
  const scroller = useRef<HTMLDivElement>(null);
  const { rows, pointer } = useStableRows(items, viewKey);
  // The virtualizer lays out every row again when this changes.
  const getItemKey = useCallback((index: number) => rows[index]?.item.id ?? index, [rows]);
  // eslint-disable-next-line react-hooks/incompatible-library -- the console is not built with the React Compiler
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey,
    estimateSize: () => rowHeight,
    overscan: 4,
    useFlushSync: false,
  });

  const reveal = useEffectEvent(() => {
    const index = rows.findIndex(({ item }) => item.id === activeId);
    if (index >= 0) virtual.scrollToIndex(index);
  });
  useEffect(() => reveal(), [activeId]);

  return (
    <div ref={scroller} className={cx(styles.scroller, className)} tabIndex={0} {...pointer} {...rest}>
      <div className={styles.extent} style={{ height: virtual.getTotalSize() }}>
        {virtual.getVirtualItems().map(({ key, index, start }) => {
          const { item, removed } = rows[index]!;
          return (
            <div
              key={key}
              ref={measured ? virtual.measureElement : undefined}
              data-index={index}
              className={styles.row}
              style={{ top: start, height: measured ? undefined : rowHeight }}
              inert={removed}
            >
              {children(item, index)}
            </div>
          );
        })}
      </div>
    </div>
  );
}
