import { RiderList } from "@/features/roster/rider-list";
import { Page, SettingsShell } from "@/shell";

export default function RidersPage() {
  return (
    <SettingsShell title="Riders">
      <Page title="Riders" description="Who delivers in this zone, and when.">
        <RiderList />
      </Page>
    </SettingsShell>
  );
}
