import { useQuery } from "urql";
import { graphql, useRefetch, type ResultOf } from "@/api";
import { formatNumber } from "@/lib/format";
import { rich, t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { Page, SettingsShell } from "@/shell";
import { Card, ErrorState, Facts, Loading, Notice } from "@/ui";

const Backups = graphql(`
  query Backups {
    backups {
      keep
      overdue
      last {
        madeAt
        file
        bytes
      }
      failure {
        at
        message
      }
    }
  }
`);

export function BackupsPage() {
  return (
    <SettingsShell title={t("Backups")} roles={["ADMIN"]} needsZone={false}>
      <Page narrow title={t("Backups")} description={t("A copy of every zone’s data, made each night.")}>
        <BackupsView />
      </Page>
    </SettingsShell>
  );
}

function BackupsView() {
  const [{ data, error }, refetch] = useQuery({ query: Backups });
  useRefetch(refetch, undefined);
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />;
  const { keep } = data.backups;
  if (keep === 0) {
    return (
      <Notice tone="warn">
        {rich(
          "Daily backups are off. The demo makes none, nor does a server whose <code>TIFFIN_BACKUP_KEEP</code> is 0.",
        )}
      </Notice>
    );
  }
  return (
    <>
      <LastBackup {...data.backups} />
      <Card title={t("What is kept")}>
        <p>
          {t(
            "{keep, plural, one {The newest backup is kept} other {The newest # backups are kept}}. An erased customer stays in those that were made before the erasure. The map is in none.",
            { keep },
          )}
        </p>
        <p className="muted">
          {rich(
            "Copy the files to another machine, or they are lost with this disk. <code>tiffin restore</code> reads one.",
          )}
        </p>
      </Card>
    </>
  );
}

function LastBackup({ last, failure, overdue }: ResultOf<typeof Backups>["backups"]) {
  const { dateTime } = useTimeFormat();
  return (
    <Card title={t("Last good backup")}>
      {last ? (
        <Facts
          items={[
            [t("Made"), dateTime(last.madeAt)],
            [t("File"), last.file],
            [t("File size"), `${formatNumber(last.bytes / 1e6, 2)} MB`],
          ]}
        />
      ) : (
        <p>{t("None yet. The first is made within 15 minutes of the first zone.")}</p>
      )}
      {failure ? (
        <Notice tone="bad">
          <strong>{t("The attempt of {time} failed.", { time: dateTime(failure.at) })}</strong>{" "}
          {t("Tiffin tries again every 15 minutes.")} {failure.message}
        </Notice>
      ) : (
        overdue && (
          <Notice tone="bad">
            {rich("A backup is overdue. Check that a worker is running, with <code>tiffin doctor</code>.")}
          </Notice>
        )
      )}
    </Card>
  );
}
