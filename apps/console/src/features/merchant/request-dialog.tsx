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
      title="New delivery"
      submitLabel="Request a rider"
      {...{ zoneId, merchantId, area, markers, onClose }}
    />
  );
}
