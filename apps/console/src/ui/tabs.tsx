import { Tabs as Radix, ToggleGroup } from "radix-ui";
import type { ReactNode } from "react";
import { cx } from "./cx";
import styles from "./tabs.module.css";

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  items: readonly { value: Value; label: ReactNode; count?: number }[];
  className?: string;
}

const Count = ({ count }: { count?: number }) =>
  count !== undefined && <span className={styles.count}>{count}</span>;

/** `children` is the panel of the selected tab. */
export function Tabs<Value extends string>({
  label,
  value,
  onChange,
  items,
  className,
  children,
}: ChoiceProps<Value> & { children?: ReactNode }) {
  return (
    <Radix.Root
      className={cx(styles.tabs, className)}
      value={value}
      onValueChange={(next) => onChange(next as Value)}
    >
      <Radix.List className={styles.list} aria-label={label}>
        {items.map((item) => (
          <Radix.Trigger key={item.value} value={item.value} className={styles.tab}>
            {item.label} <Count count={item.count} />
          </Radix.Trigger>
        ))}
      </Radix.List>
      <Radix.Content value={value} className={styles.panel} tabIndex={-1}>
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}

/** One of a few choices, all in view. */
export function Segmented<Value extends string>({
  label,
  value,
  onChange,
  items,
  className,
}: ChoiceProps<Value>) {
  return (
    <ToggleGroup.Root
      type="single"
      className={cx(styles.segmented, className)}
      aria-label={label}
      value={value}
      onValueChange={(next) => next && onChange(next as Value)}
    >
      {items.map((item) => (
        <ToggleGroup.Item key={item.value} value={item.value} className={styles.segment}>
          {item.label} <Count count={item.count} />
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
