import { LoaderCircle, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ComponentProps } from "react";
import styles from "./button.module.css";
import { cx } from "./cx";

interface ButtonStyle {
  variant?: "primary" | "secondary" | "ghost" | "danger";
  size?: "sm" | "md" | "lg";
  icon?: LucideIcon;
}

type ButtonProps = ButtonStyle & ComponentProps<"button"> & { busy?: boolean };

const ICON_SIZE = { sm: 13, md: 15, lg: 20 };

/** A busy button ignores presses but is not disabled, so that it keeps the keyboard's focus. */
export function Button({
  variant = "secondary",
  size = "md",
  icon,
  busy,
  className,
  children,
  onClick,
  ...rest
}: ButtonProps) {
  const Icon = busy && icon ? LoaderCircle : icon;
  return (
    <button
      type="button"
      className={cx(styles.button, styles[variant], styles[size], className)}
      aria-busy={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {Icon && <Icon size={ICON_SIZE[size]} aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({ label, className, ...rest }: ButtonProps & { icon: LucideIcon; label: string }) {
  return (
    <Button
      variant="ghost"
      aria-label={label}
      title={label}
      className={cx(styles.square, className)}
      {...rest}
    />
  );
}

export function LinkButton({
  variant = "secondary",
  size = "md",
  icon: Icon,
  className,
  children,
  ...rest
}: ButtonStyle & ComponentProps<typeof Link>) {
  return (
    <Link className={cx(styles.button, styles[variant], styles[size], className)} {...rest}>
      {Icon && <Icon size={ICON_SIZE[size]} aria-hidden />}
      {children}
    </Link>
  );
}
