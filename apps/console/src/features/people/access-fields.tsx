import { ROLE_NAMES } from "@/lib/role-names";
import { useState } from "react";
import { useQuery } from "urql";
import { errorMessage, graphql } from "@/api";
import { t } from "@/lib/i18n";
import { useSession, type Role } from "@/session";
import { Checkbox, FieldSet, NamedOptions, SelectField, TextField, type InlineAction } from "@/ui";
import type { Access } from "./documents";

const PURPOSES: Record<Role, string> = {
  ADMIN: t("Everything, in every zone, with people and keys."),
  DISPATCHER: t("Runs the shift, and manages merchants, riders and settings."),
  ANALYST: t("Reads the board, stages and reports, and changes nothing."),
  MERCHANT: t("Places, edits, reports on and cancels one merchant’s orders."),
  RIDER: t("Sees and reports on one rider’s route."),
  ORDERING: t("Places, follows and cancels orders."),
};

const MerchantChoices = graphql(`
  query MerchantChoices($zoneId: ID!, $search: String) {
    merchants(zoneId: $zoneId, search: $search) {
      nodes {
        id
        name
      }
      pageInfo {
        hasNextPage
      }
    }
  }
`);

export function ZoneNames({ zoneIds }: { zoneIds: readonly string[] | null }) {
  const { zones } = useSession();
  return zoneIds
    ? zones.flatMap(({ id, name }) => (zoneIds.includes(id) ? name : [])).join(", ")
    : t("Every zone");
}

interface AccessFieldsProps {
  value: Access;
  onChange: (access: Access) => void;
  roles: readonly Role[];
  nameHint: string;
  action: InlineAction;
}

export function AccessFields({ value, onChange, roles, nameHint, action }: AccessFieldsProps) {
  const { zones, zone } = useSession();
  const { name, role, zoneIds } = value;
  const chooseZones = (ids: string[] | null) => onChange({ ...value, zoneIds: ids, merchantId: null });
  const chooseRole = (next: Role) =>
    onChange({ name, role: next, zoneIds: next === "ADMIN" ? null : zoneIds });
  const onlyZone = zoneIds?.length === 1 ? zoneIds[0] : undefined;
  return (
    <>
      <TextField
        label={t("Name")}
        required
        hint={nameHint}
        error={action.errorFor("name")}
        value={name}
        onChange={(event) => onChange({ ...value, name: event.target.value })}
      />
      {roles.includes(role) && (
        <SelectField
          label={t("Role")}
          hint={PURPOSES[role]}
          value={role}
          onChange={(event) => chooseRole(event.target.value as Role)}
        >
          {roles.map((choice) => (
            <option key={choice} value={choice}>
              {ROLE_NAMES[choice]}
            </option>
          ))}
        </SelectField>
      )}
      {roles.includes(role) && role !== "ADMIN" && zone && (
        <FieldSet legend={t("Zones")}>
          <Checkbox
            label={t("Every zone, now and later")}
            checked={!zoneIds}
            onChange={(all) => chooseZones(all ? null : [zone.id])}
          />
          {zoneIds &&
            zones.map(({ id, name }) => (
              <Checkbox
                key={id}
                label={name}
                checked={zoneIds.includes(id)}
                onChange={(on) =>
                  chooseZones(on ? [...zoneIds, id] : zoneIds.filter((other) => other !== id))
                }
              />
            ))}
        </FieldSet>
      )}
      {role === "ORDERING" && onlyZone && (
        <MerchantChoice
          key={onlyZone}
          zoneId={onlyZone}
          value={value.merchantId ?? null}
          onChange={(merchantId) => onChange({ ...value, merchantId })}
        />
      )}
    </>
  );
}

function MerchantChoice({
  zoneId,
  value,
  onChange,
}: {
  zoneId: string;
  value: string | null;
  onChange: (id: string | null) => void;
}) {
  const [search, setSearch] = useState<string>();
  const [{ data, error }] = useQuery({
    query: MerchantChoices,
    variables: { zoneId, search: search?.trim() || null },
  });
  return (
    <>
      {(search !== undefined || data?.merchants.pageInfo.hasNextPage) && (
        <TextField
          label={t("Find a merchant")}
          type="search"
          value={search ?? ""}
          onChange={(event) => {
            setSearch(event.target.value);
            onChange(null);
          }}
        />
      )}
      <SelectField
        label={t("Orders of")}
        error={error && errorMessage(error)}
        value={value ?? ""}
        onChange={(event) => onChange(event.target.value || null)}
      >
        <option value="">{t("Every merchant")}</option>
        <NamedOptions items={data?.merchants.nodes ?? []} />
      </SelectField>
    </>
  );
}
