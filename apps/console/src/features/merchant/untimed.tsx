import { useEffect, useRef } from "react";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { Button, Notice } from "@/ui";
import { chime } from "../offline/chime";
import { canOverride } from "../orders/form/override";
import type { Kitchen } from "./documents";
import type { TicketProps } from "./ticket";

/** A shop's orders that are no tickets yet, because nobody knows when they are wanted. They are shown one at a time. */
export function UntimedNotice({ kitchen, onEdit }: { kitchen: Kitchen } & Pick<TicketProps, "onEdit">) {
  const { day } = useTimeFormat();
  const [first, ...others] = kitchen.untimed;
  const count = kitchen.untimed.length;
  const lastCount = useRef(count);
  useEffect(() => {
    if (count > lastCount.current) chime();
    lastCount.current = count;
  }, [count]);
  if (!first) return null;
  const { id, number, deliverFrom, shopWarning } = first;
  return (
    <Notice
      tone="warn"
      action={
        <Button size="lg" onClick={() => onEdit(id)}>
          {t("Set a time")}
        </Button>
      }
    >
      <strong>
        {canOverride(shopWarning)
          ? t(
              "#{number} is held: the shop took it {isClosed, select, true {for a time when you are closed} other {while orders were being turned away}}.",
              { number, isClosed: String(shopWarning === "CLOSED") },
            )
          : deliverFrom
            ? t("#{number} is for {day}, with no hour.", { number, day: day(deliverFrom) })
            : t("#{number} has no clear delivery time.", { number })}
      </strong>{" "}
      {t("Do not cook it yet.")}{" "}
      {others.length > 0 &&
        t("{count, plural, one {# more order needs a time.} other {# more orders need a time.}}", {
          count: others.length,
        })}
    </Notice>
  );
}
