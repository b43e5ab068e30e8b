import { PencilRuler } from "lucide-react";
import { useState } from "react";
import { useClient, useQuery } from "urql";
import { errorMessage } from "@/api";
import { locale, t } from "@/lib/i18n";
import { AreaLayer, MapView } from "@/map";
import { useSession, useViewer, useZone } from "@/session";
import { Page, SettingsShell } from "@/shell";
import { Button, Card, ErrorState, Form, Loading, Stack } from "@/ui";
import { ZoneHours } from "../hours/zone-hours";
import { AlgorithmSection } from "./algorithm-section";
import { AreaDialog } from "./area-dialog";
import { SettingsContext, TextSetting, useSettings, useSetting } from "./controls";
import { ZoneSettingsQuery, type SettingsData } from "./documents";
import { LearningSection } from "./learning-section";
import {
  AddressSection,
  CostSection,
  PromiseSection,
  RiderSection,
  TimingSection,
  TravelSection,
} from "./sections";
import { TimeZoneField } from "./time-zone-field";
import { useSettingsForm } from "./use-settings-form";
import styles from "./zone.module.css";
import { SmsSection } from "./sms-section";

const COUNTRY_NAMES = new Intl.DisplayNames(locale, { type: "region" });

export function ZonePage() {
  return (
    <SettingsShell title={t("Zone settings")}>
      <ZoneView />
    </SettingsShell>
  );
}

function ZoneView() {
  const client = useClient();
  const { refresh } = useSession();
  const variables = { zoneId: useZone().id };
  const [{ data: latest, error }] = useQuery({ query: ZoneSettingsQuery, variables });
  // The form stays mounted if a refetch fails, or unsaved edits would be lost.
  const [data, setData] = useState(latest);
  if (latest && latest !== data) setData(latest);
  const reload = () => Promise.all([client.query(ZoneSettingsQuery, variables).toPromise(), refresh()]);
  return (
    <Page
      narrow
      title={t("Zone settings")}
      description={t("Changes are checked as you type, and apply from the next stage.")}
    >
      {data ? (
        <SettingsForm data={data} onSaved={reload} />
      ) : error ? (
        <ErrorState error={error} onRetry={reload} />
      ) : (
        <Loading />
      )}
    </Page>
  );
}

function SettingsForm({ data, onSaved }: { data: SettingsData; onSaved: () => Promise<unknown> }) {
  const form = useSettingsForm(data, onSaved);
  const admin = useViewer().role === "ADMIN";
  const [redrawing, setRedrawing] = useState(false);
  return (
    <SettingsContext value={form}>
      <Form gap={4} onSubmit={form.save}>
        <PlaceSection zone={data.zone} onRedraw={() => setRedrawing(true)} />
        <ZoneHours zone={data.zone} onSaved={onSaved} />
        <PromiseSection />
        <CostSection presets={data.presets} />
        <TimingSection />
        <RiderSection />
        <TravelSection source={data.zone.travelSource} />
        <LearningSection />
        {admin && <AddressSection />}
        {admin && <SmsSection />}
        <AlgorithmSection />
        {form.dirty && <SaveBar />}
      </Form>
      {redrawing && (
        <AreaDialog zoneId={data.zone.id} onClose={() => setRedrawing(false)} onSaved={onSaved} />
      )}
    </SettingsContext>
  );
}

function PlaceSection({
  zone: { area, phoneCountry },
  onRedraw,
}: {
  zone: SettingsData["zone"];
  onRedraw: () => void;
}) {
  return (
    <Card
      title={t("Name and area")}
      actions={
        <Button icon={PencilRuler} onClick={onRedraw}>
          {t("Redraw the area")}
        </Button>
      }
    >
      <div className={styles.area}>
        <Stack>
          <TextSetting path="name" label={t("Name")} />
          <TimeZoneField {...useSetting("timeZone")} />
          <TextSetting
            path="country"
            label={t("Country")}
            maxLength={2}
            placeholder={phoneCountry ?? undefined}
            hint={
              phoneCountry
                ? t(
                    "Two letters, such as FR. Distances, and phone numbers without a country code, follow {country}. Empty follows the time zone.",
                    { country: COUNTRY_NAMES.of(phoneCountry) },
                  )
                : t(
                    "Two letters, such as FR. Phone numbers without a country code are read as they are typed. Empty follows the time zone.",
                  )
            }
          />
        </Stack>
        <div className={styles.map}>
          <MapView label={t("The zone’s area")} fit={area} fitKey={JSON.stringify(area)}>
            <AreaLayer ring={area} />
          </MapView>
        </div>
      </div>
    </Card>
  );
}

function SaveBar() {
  const { problems, refusal, saving, discard } = useSettings();
  const count = Object.keys(problems).length;
  const problem = refusal
    ? errorMessage(refusal)
    : count > 0 && t("{count, plural, one {# setting} other {# settings}} to correct", { count });
  return (
    <div className={styles.saveBar} data-tone={problem ? "bad" : "neutral"}>
      <p role="status">{problem || t("Unsaved changes")}</p>
      <Button onClick={discard}>{t("Discard")}</Button>
      <Button type="submit" variant="primary" busy={saving} disabled={count > 0}>
        {t("Save")}
      </Button>
    </div>
  );
}
