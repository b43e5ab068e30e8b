import { useEffect } from "react";
import { t } from "@/lib/i18n";
import { Button, Notice } from "@/ui";
import { chime } from "../offline/chime";
import type { Rider } from "./documents";

const ADVICE = {
  PICKED_UP: t("Do not deliver it. Ask the dispatcher what to do with the food."),
  DELIVERED: t("Your delivery was not counted. The dispatcher has been told."),
};

/** Orders that the rider reported on after they had stopped being theirs. */
export function OrderNotices({
  notices,
  onRead,
}: Pick<Rider, "notices"> & { onRead: (orderId: string) => void }) {
  const newest = notices.at(-1)?.orderId;
  useEffect(() => {
    if (newest) chime();
  }, [newest]);
  return notices.map(({ orderId, orderNumber, report, cause }) => (
    <Notice
      key={orderId}
      tone="bad"
      action={
        <Button size="lg" onClick={() => onRead(orderId)}>
          {t("Got it")}
        </Button>
      }
    >
      <strong>
        {t("#{number} {cause, select, CANCELLED {was cancelled} other {was given to another rider}}.", {
          number: orderNumber,
          cause,
        })}
      </strong>{" "}
      {ADVICE[report]}
    </Notice>
  ));
}
