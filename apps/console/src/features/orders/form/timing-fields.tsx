import { useState } from "react";
import { Button, Segmented, TextField } from "@/ui";
import { WindowFields } from "./order-fields";
import styles from "./order-form.module.css";
import type { OrderForm } from "./use-order-form";

const TIMINGS = [
  { value: "now", label: "As soon as possible" },
  { value: "booked", label: "Book ahead" },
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
      <Segmented label="When" items={TIMINGS} value={timing} onChange={choose} />
      {timing === "booked" ? (
        <WindowFields form={form} required="deliverFrom" />
      ) : (
        <div className={styles.readyIn}>
          <TextField
            label="Ready in"
            type="number"
            min={0}
            max={240}
            suffix="min"
            placeholder="Usual"
            {...form.field("quotedReadyAt")}
          />
          <div className={styles.presets}>
            {READY_IN_MINUTES.map((minutes) => (
              <Button
                key={minutes}
                variant={minutes === form.values.quotedReadyAt ? "primary" : "secondary"}
                aria-label={minutes === "0" ? undefined : `${minutes} min`}
                onClick={() => form.set({ quotedReadyAt: minutes })}
              >
                {minutes === "0" ? "Now" : minutes}
              </Button>
            ))}
          </div>
        </div>
      )}
    </>
  );
}
