import { MerchantList } from "@/features/roster/merchant-list";
import { t } from "@/lib/i18n";
import { Page, SettingsShell } from "@/shell";

export default function MerchantsPage() {
  return (
    <SettingsShell title={t("Merchants")}>
      <Page title={t("Merchants")} description={t("The kitchens and shops that riders collect from.")}>
        <MerchantList />
      </Page>
    </SettingsShell>
  );
}
