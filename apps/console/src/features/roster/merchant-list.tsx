import { Coins, ShoppingBag, Users } from "lucide-react";
import { useState } from "react";
import { Badge, MenuItem, NameCell } from "@/ui";
import { StaffDialog } from "../people/staff-dialog";
import { Merchants, type Merchant } from "./documents";
import { MerchantDialog } from "./merchant-dialog";
import { RosterTable } from "./roster-table";
import { useRoster, type RosterProps } from "./use-roster";
import { MerchantRatesDialog } from "../money/merchant-rates";
import { ShopDialog } from "../shops/shop-dialog";

const MODES = {
  OPEN: <Badge tone="good">Open</Badge>,
  BUSY: <Badge tone="warn">Busy</Badge>,
  PAUSED: <Badge tone="bad">Paused</Badge>,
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
          { header: "Merchant", cell: ({ name, address }) => <NameCell name={name} detail={address} /> },
          { header: "Phone", cell: ({ phone }) => phone ?? "–" },
          {
            header: "Status",
            cell: ({ mode, archived }) => (archived ? <Badge>Archived</Badge> : MODES[mode]),
          },
        ]}
        menu={(merchant) => (
<><MenuItem icon={Users} onSelect={() => setOpen({ staff: merchant })}>
            Staff
</MenuItem><MenuItem icon={ShoppingBag} onSelect={() => setOpen({ shop: merchant })}>Online shop</MenuItem><MenuItem icon={Coins} onSelect={() => setOpen({ rates: merchant })}>Own rates</MenuItem></>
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
