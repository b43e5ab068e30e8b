import { RiderList } from "@/features/roster/rider-list";
import { t } from "@/lib/i18n";
import { Page, SettingsShell } from "@/shell";

export default function RidersPage() {
  return (
    <SettingsShell title={t("Riders")}>
      <Page title={t("Riders")} description={t("Who delivers in this zone, and when.")}>
        <RiderList />
      </Page>
    </SettingsShell>
  );
}
