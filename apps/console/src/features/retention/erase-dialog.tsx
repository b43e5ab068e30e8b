import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { ConfirmDialog } from "@/ui";

const EraseCustomer = graphql(`
  mutation EraseCustomer($orderId: ID, $phone: String, $withOtherOrders: Boolean) {
    eraseCustomer(orderId: $orderId, phone: $phone, withOtherOrders: $withOtherOrders)
  }
`);

interface EraseDialogProps {
  customer: { orderId: string } | { phone: string };
  onClose: () => void;
  onErased: (orderCount: number) => void;
}

export function EraseDialog({ customer, onClose, onErased }: EraseDialogProps) {
  const { run, busy, error } = useAction(EraseCustomer, { inline: true });

  async function erase() {
    const data = await run({ ...customer, withOtherOrders: true });
    if (!data) return;
    onErased(data.eraseCustomer);
    onClose();
  }

  const orders =
    "phone" in customer
      ? t("every order with the number {phone}", { phone: customer.phone })
      : t("this order and the customer’s others, found by their number, or by their name and address");
  return (
    <ConfirmDialog
      title={t("Erase the customer’s details?")}
      description={t(
        "The name, phone, address, note and items are erased from {orders}. Their place is blurred, in past stages too, and their tracking links end. This cannot be undone.",
        { orders },
      )}
      confirmLabel={t("Erase for good")}
      danger
      busy={busy}
      onConfirm={erase}
      onClose={onClose}
      error={error}
    />
  );
}
