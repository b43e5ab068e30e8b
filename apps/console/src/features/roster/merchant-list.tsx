import { Coins, ShoppingBag, Users } from "lucide-react";
import { useState } from "react";
import { t } from "@/lib/i18n";
import { Badge, MenuItem, NameCell } from "@/ui";
import { StaffDialog } from "../people/staff-dialog";
import { Merchants, type Merchant } from "./documents";
import { MerchantDialog } from "./merchant-dialog";
import { RosterTable } from "./roster-table";
import { useRoster, type RosterProps } from "./use-roster";
import { MerchantRatesDialog } from "../money/merchant-rates";
import { ShopDialog } from "../shops/shop-dialog";

const MODES = {
  OPEN: <Badge tone="good">{t("Open")}</Badge>,
  BUSY: <Badge tone="warn">{t("Busy")}</Badge>,
  PAUSED: <Badge tone="bad">{t("Paused")}</Badge>,
};

export function MerchantList(props: RosterProps) {
  const roster = useRoster(Merchants, props);
  const [open, setOpen] = useState<{ staff?: Merchant; shop?: Merchant; rates?: Merchant }>({});
  const close = () => setOpen({});
  return (
    <>
      <RosterTable
        kind="merchant"
        roster={roster}
        columns={[
          { header: t("Merchant"), cell: ({ name, address }) => <NameCell name={name} detail={address} /> },
          { header: t("Phone"), cell: ({ phone }) => phone ?? "–" },
          {
            header: t("Status"),
            cell: ({ mode, archived }) => (archived ? <Badge>{t("Archived")}</Badge> : MODES[mode]),
          },
        ]}
        menu={(merchant) => (
          <>
            <MenuItem icon={Users} onSelect={() => setOpen({ staff: merchant })}>
              {t("Staff")}
            </MenuItem>
            <MenuItem icon={ShoppingBag} onSelect={() => setOpen({ shop: merchant })}>
              {t("Online shop")}
            </MenuItem>
            <MenuItem icon={Coins} onSelect={() => setOpen({ rates: merchant })}>
              {t("Own rates")}
            </MenuItem>
          </>
        )}
      />
      {open.staff && <StaffDialog merchant={open.staff} onClose={close} />}
      {open.shop && <ShopDialog merchantId={open.shop.id} onClose={close} />}
      {open.rates && <MerchantRatesDialog merchantId={open.rates.id} onClose={close} />}
      {roster.editing && (
        <MerchantDialog
          merchant={roster.editing.member}
          onClose={roster.stopEditing}
          onSaved={roster.changed}
        />
      )}
    </>
  );
}
