import { useState } from "react";
import { useQuery } from "urql";
import { graphql } from "@/api";
import { t } from "@/lib/i18n";
import { Button, Dialog, ErrorState, Loading } from "@/ui";

const ProofImage = graphql(`
  query ProofImage($orderId: ID!) {
    proofImage(orderId: $orderId)
  }
`);

/** Opens a delivery's photo or signature. */
export function ProofButton({ orderId, label }: { orderId: string; label: string }) {
  const [open, setOpen] = useState(false);
  const [{ data, error }] = useQuery({ query: ProofImage, variables: { orderId }, pause: !open });
  return (
    <>
      <Button size="sm" onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && (
        <Dialog title={t("Proof of delivery")} onClose={() => setOpen(false)}>
          {error ? (
            <ErrorState error={error} />
          ) : !data ? (
            <Loading />
          ) : data.proofImage ? (
            <img src={data.proofImage} alt={label} width="100%" />
          ) : (
            <p>{t("It has been erased.")}</p>
          )}
        </Dialog>
      )}
    </>
  );
}
