import { errorDetail, errorMessage, useAction, type VariablesOf } from "@/api";
import { t } from "@/lib/i18n";
import { Button, Notice, Row, Stack } from "@/ui";
import { UpdateOrder } from "./documents";

export interface PlacedOrder {
  id: string;
  number: number;
}

/** The order that an earlier try placed, if that is why this one was refused. */
export function earlierOrderOf(error: unknown): PlacedOrder | undefined {
  const [id, number] = [errorDetail(error, "orderId"), errorDetail(error, "orderNumber")];
  return typeof id === "string" && typeof number === "number" ? { id, number } : undefined;
}

interface AlreadyPlacedProps {
  order: PlacedOrder;
  /** The form as it is now. */
  input: VariablesOf<typeof UpdateOrder>["input"];
  onChanged: () => void;
  onPlaceAnother: () => void;
}

const scrollIntoView = (element: HTMLElement | null) => element?.scrollIntoView({ block: "center" });

/** For a form that was changed and sent again after the reply to its first try was lost. */
export function AlreadyPlaced({
  order: { id, number },
  input,
  onChanged,
  onPlaceAnother,
}: AlreadyPlacedProps) {
  const action = useAction(UpdateOrder, { inline: true, done: t("#{number} is changed", { number }) });
  const change = async () => (await action.run({ orderId: id, input })) && onChanged();
  return (
    <Notice tone="bad">
      <Stack gap={2}>
        <p ref={scrollIntoView}>
          {t("This already went through as order #{number}, without what you have changed since.", {
            number,
          })}
        </p>
        {action.error && <strong>{errorMessage(action.error)}</strong>}
        <Row wrap>
          <Button busy={action.busy} onClick={() => void change()}>
            {t("Change #{number} to match", { number })}
          </Button>
          <Button onClick={onPlaceAnother}>{t("Place it as another order")}</Button>
        </Row>
      </Stack>
    </Notice>
  );
}
