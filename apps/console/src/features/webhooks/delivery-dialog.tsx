import { Send } from "lucide-react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { Button, Dialog, Facts, Stack } from "@/ui";
import { DeliveryState } from "./delivery-table";
import { ResendWebhookDelivery, type Delivery } from "./documents";
import { eventName } from "./events";
import styles from "./webhooks.module.css";

interface Props {
  delivery: Delivery;
  onClose: () => void;
  onResent: () => void;
}

export function DeliveryDialog({ delivery, onClose, onResent }: Props) {
  const { dateTime } = useTimeFormat();
  const resend = useAction(ResendWebhookDelivery, { done: t("Queued to be sent now") });
  const { id, lastAttemptAt, nextAttemptAt } = delivery;
  return (
    <Dialog
      wide
      title={t("Order #{number}: {eventType}", {
        number: delivery.order.number,
        eventType: eventName(delivery.eventType),
      })}
      onClose={onClose}
      footer={
        <Button
          icon={Send}
          busy={resend.busy}
          onClick={() => void resend.run({ id }).then((data) => data && onResent())}
        >
          {t("Send again now")}
        </Button>
      }
    >
      <Stack>
        <Facts
          items={[
            [t("State"), <DeliveryState key="state" {...delivery} />],
            [t("Message id"), id],
            [t("Last attempt"), lastAttemptAt && dateTime(lastAttemptAt)],
            [t("Last answer"), delivery.lastError ?? delivery.lastStatus],
            [t("Next attempt"), nextAttemptAt && dateTime(nextAttemptAt)],
          ]}
        />
        <pre className={styles.body}>{JSON.stringify(JSON.parse(delivery.body), null, 2)}</pre>
      </Stack>
    </Dialog>
  );
}
