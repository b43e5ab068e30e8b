import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { formatTags, parseTags } from "@/lib/tags";
import { useZone } from "@/session";
import { FieldRow, FormDialog, Options, SelectField, TextField, useFields } from "@/ui";
import { VEHICLE_NAMES, type Vehicle } from "@/lib/vehicles";
import { useNames } from "../history/use-names";
import { CreateRider, UpdateRider, type Rider } from "./documents";
import { useTagHint } from "./use-tag-hint";

interface RiderDialogProps {
  /** Left out for a new one. */
  rider?: Rider;
  onClose: () => void;
  onSaved: () => void;
}

export function RiderDialog({ rider, onClose, onSaved }: RiderDialogProps) {
  const zoneId = useZone().id;
  const tagHint = useTagHint(zoneId);
  const merchants = useNames("merchants").filter(
    ({ id, archived }) => !archived || id === rider?.ownMerchantId,
  );
  const create = useAction(CreateRider, { inline: true });
  const update = useAction(UpdateRider, { inline: true, done: t("Saved") });
  const action = rider ? update : create;
  const { values, field, names } = useFields(
    {
      name: rider?.name ?? "",
      phone: rider?.phone ?? "",
      vehicle: rider?.vehicle ?? "EBIKE",
      tags: formatTags(rider?.tags),
      ownMerchantId: rider?.ownMerchantId ?? "",
      capacity: String(rider?.capacity ?? 4),
    },
    action,
  );

  async function save() {
    const input = {
      name: values.name,
      phone: values.phone || null,
      vehicle: values.vehicle as Vehicle,
      tags: parseTags(values.tags),
      ownMerchantId: values.ownMerchantId || null,
      capacity: Number(values.capacity),
    };
    if (await (rider ? update.run({ id: rider.id, input }) : create.run({ input: { ...input, zoneId } })))
      onSaved();
  }

  return (
    <FormDialog
      title={rider ? t("Edit {name}", { name: rider.name }) : t("Add a rider")}
      submitLabel={t("Save")}
      action={action}
      fields={names}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField label={t("Name")} required hint={t("Merchants and customers see it.")} {...field("name")} />
      <TextField label={t("Phone (optional)")} type="tel" {...field("phone")} />
      <FieldRow>
        <SelectField label={t("Vehicle")} {...field("vehicle")}>
          <Options labels={VEHICLE_NAMES} />
        </SelectField>
        <TextField
          label={t("Bag holds")}
          type="number"
          min={1}
          max={1000}
          required
          suffix={t("orders")}
          {...field("capacity")}
        />
      </FieldRow>
      <TextField
        label={t("Tags (optional)")}
        placeholder={t("car, pizza bag")}
        autoCapitalize="none"
        hint={t("An order that needs a tag goes only to a rider who has it.{tagHint}", { tagHint })}
        {...field("tags")}
      />
      {(merchants.length > 1 || rider?.ownMerchantId) && (
        <SelectField
          label={t("Own driver of")}
          hint={t("They go back there when the bag is empty, and its kitchen sees when.")}
          {...field("ownMerchantId")}
        >
          <option value="">{t("No merchant")}</option>
          {merchants.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
    </FormDialog>
  );
}
