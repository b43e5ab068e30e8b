import { useId, type ComponentProps, type ReactNode } from "react";
import { cx } from "./cx";
import styles from "./field.module.css";

interface Labelling {
  label: string;
  hint?: ReactNode;
  error?: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  className?: string;
}

interface ControlProps {
  id: string;
  className?: string;
  "aria-invalid": boolean;
  "aria-describedby"?: string;
}

function Field({
  label,
  hint,
  error,
  hideLabel,
  className,
  control,
}: Labelling & { control: (props: ControlProps) => ReactNode }) {
  const id = useId();
  const note = error ?? hint;
  return (
    <div className={cx(styles.field, className)}>
      <label htmlFor={id} className={hideLabel ? "sr-only" : styles.label}>
        {label}
      </label>
      {control({
        id,
        className: styles.control,
        "aria-invalid": Boolean(error),
        "aria-describedby": note ? `${id}-note` : undefined,
      })}
      {note && (
        <p
          id={`${id}-note`}
          className={error ? styles.error : styles.hint}
          role={error ? "alert" : undefined}
        >
          {note}
        </p>
      )}
    </div>
  );
}

export function TextField({
  label,
  hint,
  error,
  hideLabel,
  className,
  suffix,
  ...input
}: Labelling & ComponentProps<"input"> & { suffix?: string }) {
  return (
    <Field
      {...{ label, hint, error, hideLabel, className }}
      control={(props) => (
        <div className={styles.withSuffix}>
          <input {...props} {...input} />
          {suffix && <span>{suffix}</span>}
        </div>
      )}
    />
  );
}

export function TextArea({
  label,
  hint,
  error,
  hideLabel,
  className,
  ...area
}: Labelling & ComponentProps<"textarea">) {
  return (
    <Field
      {...{ label, hint, error, hideLabel, className }}
      control={(props) => <textarea rows={2} {...props} {...area} />}
    />
  );
}

export function SelectField({
  label,
  hint,
  error,
  hideLabel,
  className,
  ...select
}: Labelling & ComponentProps<"select">) {
  return (
    <Field
      {...{ label, hint, error, hideLabel, className }}
      control={(props) => <select {...props} {...select} />}
    />
  );
}

interface ToggleProps {
  label: string;
  hint?: ReactNode;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

function Toggle({ label, hint, onChange, ...input }: ToggleProps & { role?: "switch" }) {
  const id = useId();
  return (
    <div className={styles.toggle}>
      <input
        id={id}
        type="checkbox"
        aria-describedby={hint ? `${id}-note` : undefined}
        onChange={(event) => onChange(event.target.checked)}
        {...input}
      />
      <label htmlFor={id}>{label}</label>
      {hint && (
        <p id={`${id}-note`} className={styles.hint}>
          {hint}
        </p>
      )}
    </div>
  );
}

export const Checkbox = (props: ToggleProps) => <Toggle {...props} />;
export const Switch = (props: ToggleProps) => <Toggle role="switch" {...props} />;

/** The options of a `SelectField`, from each value to its label. */
export const Options = ({ labels }: { labels: Record<string, string | undefined> }) =>
  Object.entries(labels).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));

/** The options of a `SelectField`, from things that have an id and a name. */
export const NamedOptions = ({ items }: { items: readonly { id: string; name: string }[] }) =>
  items.map(({ id, name }) => (
    <option key={id} value={id}>
      {name}
    </option>
  ));
