import { MerchantList } from "@/features/roster/merchant-list";
import { Page, SettingsShell } from "@/shell";

export default function MerchantsPage() {
  return (
    <SettingsShell title="Merchants">
      <Page title="Merchants" description="The kitchens and shops that riders collect from.">
        <MerchantList />
      </Page>
    </SettingsShell>
  );
}
