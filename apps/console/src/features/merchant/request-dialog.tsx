import { t } from "@/lib/i18n";
import { PlaceOrderDialog } from "../orders/form/place-order-dialog";
import { useMerchantMap } from "../orders/form/use-merchant-map";

export function RequestDialog({
  zoneId,
  merchantId,
  onClose,
}: {
  zoneId: string;
  merchantId: string;
  onClose: () => void;
}) {
  const { area, markers } = useMerchantMap(merchantId);
  return (
    <PlaceOrderDialog
      title={t("New delivery")}
      submitLabel={t("Request a rider")}
      {...{ zoneId, merchantId, area, markers, onClose }}
    />
  );
}
