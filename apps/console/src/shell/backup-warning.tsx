import { useQuery } from "urql";
import { graphql } from "@/api";
import { t } from "@/lib/i18n";
import { LinkButton, Notice } from "@/ui";

const BackupOverdue = graphql(`
  query BackupOverdue {
    backups {
      overdue
    }
  }
`);

/** Tells an admin, as they open a page, that the daily backups have stopped. */
export function BackupWarning() {
  const [{ data }] = useQuery({ query: BackupOverdue });
  if (!data?.backups.overdue) return null;
  return (
    <Notice
      tone="warn"
      action={
        <LinkButton size="sm" href="/settings/backups" prefetch={false}>
          {t("See why")}
        </LinkButton>
      }
    >
      <strong>{t("There has been no good backup for over a day.")}</strong>
    </Notice>
  );
}
