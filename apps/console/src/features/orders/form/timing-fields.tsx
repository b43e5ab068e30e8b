import { useState } from "react";
import { t } from "@/lib/i18n";
import { Button, Segmented, TextField } from "@/ui";
import { WindowFields } from "./order-fields";
import styles from "./order-form.module.css";
import type { OrderForm } from "./use-order-form";

const TIMINGS = [
  { value: "now", label: t("As soon as possible") },
  { value: "booked", label: t("Book ahead") },
] as const;
const READY_IN_MINUTES = ["0", "10", "15", "20", "30"];

/** When a new order is wanted: as soon as it is ready, or in a window. */
export function TimingFields({ form }: { form: OrderForm }) {
  const [timing, setTiming] = useState<"now" | "booked">("now");
  function choose(next: typeof timing) {
    setTiming(next);
    form.set({ quotedReadyAt: "", deliverFrom: "", dueAt: "" });
  }
  return (
    <>
      <Segmented label={t("When")} items={TIMINGS} value={timing} onChange={choose} />
      {timing === "booked" ? (
        <WindowFields form={form} required="deliverFrom" />
      ) : (
        <div className={styles.readyIn}>
          <TextField
            label={t("Ready in")}
            type="number"
            min={0}
            max={240}
            suffix={t("min")}
            placeholder={t("Usual")}
            {...form.field("quotedReadyAt")}
          />
          <div className={styles.presets}>
            {READY_IN_MINUTES.map((minutes) => (
              <Button
                key={minutes}
                variant={minutes === form.values.quotedReadyAt ? "primary" : "secondary"}
                aria-label={minutes === "0" ? undefined : t("{minutes} min", { minutes })}
                onClick={() => form.set({ quotedReadyAt: minutes })}
              >
                {minutes === "0" ? t("Now") : minutes}
              </Button>
            ))}
          </div>
        </div>
      )}
    </>
  );
}
