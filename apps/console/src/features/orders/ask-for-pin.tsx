import { useState, type ComponentProps } from "react";
import { useQuery } from "urql";
import { graphql } from "@/api";
import { t } from "@/lib/i18n";
import { Button, Dialog, ErrorState, Loading } from "@/ui";
import { ShareLink } from "@/ui/share-link";
import { SendLink } from "./send-link";

const CustomerLink = graphql(`
  query CustomerLink($id: ID!) {
    order(id: $id) {
      id
      trackingUrl
      customerPhone
      internationalPhone
      merchant {
        name
      }
    }
  }
`);

/** Offers the link on which the customer of an order with an unclear address can place its pin. */
export function AskForPin({ orderId, ...button }: { orderId: string } & ComponentProps<typeof Button>) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button {...button} onClick={() => setOpen(true)}>
        {t("Ask the customer")}
      </Button>
      {isOpen && <LinkDialog orderId={orderId} onClose={() => setOpen(false)} />}
    </>
  );
}

function LinkDialog({ orderId, onClose }: { orderId: string; onClose: () => void }) {
  const [{ data, error }, retry] = useQuery({ query: CustomerLink, variables: { id: orderId } });
  const order = data?.order;
  return (
    <Dialog
      title={t("Ask the customer")}
      description={t(
        "On this link they can place the pin, or share their location. The order then gets a rider.",
      )}
      onClose={onClose}
    >
      {order?.trackingUrl ? (
        <>
          <SendLink order={order} merchantName={order.merchant.name} asksForPin />
          <ShareLink label={t("Link for the customer")} url={order.trackingUrl} />
        </>
      ) : error ? (
        <ErrorState error={error} onRetry={retry} />
      ) : (
        <Loading />
      )}
    </Dialog>
  );
}
