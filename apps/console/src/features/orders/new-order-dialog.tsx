import { t } from "@/lib/i18n";
import { useZoneMap } from "@/map";
import { useZone } from "@/session";
import {
  Dialog,
  EmptyState,
  ErrorState,
  LinkButton,
  Loading,
  NamedOptions,
  SelectField,
  useFields,
} from "@/ui";
import { PlaceOrderDialog, type PlaceOrderDialogProps } from "./form/place-order-dialog";

const TITLE = t("New phone order");

/** Takes a phone order for any merchant of the zone in view. */
export function NewOrderDialog(props: Pick<PlaceOrderDialogProps, "onClose" | "onPlaced">) {
  const zoneId = useZone().id;
  const { area, markers, loaded, error } = useZoneMap(zoneId);
  const { values, field } = useFields({ merchantId: "" });

  if (markers.length === 0) {
    return (
      <Dialog wide title={TITLE} onClose={props.onClose}>
        {loaded ? (
          <EmptyState
            title={t("This zone has no merchants")}
            action={<LinkButton href="/settings/merchants">{t("Add a merchant")}</LinkButton>}
          />
        ) : error ? (
          <ErrorState error={error} />
        ) : (
          <Loading />
        )}
      </Dialog>
    );
  }
  const merchantId = values.merchantId || (markers.length === 1 ? markers[0]!.id : "");
  return (
    <PlaceOrderDialog
      {...props}
      title={TITLE}
      submitLabel={t("Place order")}
      zoneId={zoneId}
      merchantId={merchantId}
      area={area}
      markers={markers.map((marker) => ({ ...marker, dim: merchantId !== "" && marker.id !== merchantId }))}
      merchantField={
        <SelectField label={t("Merchant")} required {...field("merchantId")} value={merchantId}>
          <option value="">{t("Choose…")}</option>
          <NamedOptions items={markers.map(({ id, label = "" }) => ({ id, name: label }))} />
        </SelectField>
      }
    />
  );
}
