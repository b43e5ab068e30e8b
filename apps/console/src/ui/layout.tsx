import type { ComponentProps, ReactNode } from "react";
import { cx } from "./cx";
import styles from "./layout.module.css";

/** A step of the spacing scale. */
type Gap = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

export function Stack({ gap = 3, className, style, ...rest }: ComponentProps<"div"> & { gap?: Gap }) {
  return (
    <div
      className={cx(styles.stack, className)}
      style={{ gap: `var(--space-${gap}, 0)`, ...style }}
      {...rest}
    />
  );
}

interface RowProps extends ComponentProps<"div"> {
  gap?: Gap;
  wrap?: boolean;
  justify?: "start" | "center" | "end" | "between";
  align?: "start" | "center" | "end" | "baseline";
}

export function Row({ gap = 2, wrap, justify, align, className, style, ...rest }: RowProps) {
  const layout = {
    gap: `var(--space-${gap}, 0)`,
    justifyContent: justify === "between" ? "space-between" : justify,
    alignItems: align,
  };
  return (
    <div
      className={cx(styles.row, wrap && styles.wrap, className)}
      style={{ ...layout, ...style }}
      {...rest}
    />
  );
}

interface CardProps {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children?: ReactNode;
}

export function Card({ title, description, actions, className, children }: CardProps) {
  return (
    <section className={cx(styles.card, className)}>
      {(title ?? actions) && (
        <Row justify="between" align="start" wrap>
          <div className={styles.heading}>
            {title && <h2>{title}</h2>}
            {description && <p className="muted">{description}</p>}
          </div>
          {actions && <Row>{actions}</Row>}
        </Row>
      )}
      {children}
    </section>
  );
}

export function Stat({ label, value, hint }: { label: string; value: ReactNode; hint?: ReactNode }) {
  return (
    <div className={styles.stat}>
      <span>{label}</span>
      <strong className="num">{value}</strong>
      {hint && <span>{hint}</span>}
    </div>
  );
}

/** Labelled values. A fact with no value is left out. */
export function Facts({ items }: { items: readonly (readonly [label: string, value: ReactNode])[] }) {
  return (
    <dl className={styles.facts}>
      {items
        .filter(([, value]) => Boolean(value) || value === 0)
        .map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
