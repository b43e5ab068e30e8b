import { Signpost } from "lucide-react";
import { t } from "@/lib/i18n";
import { PageTitle } from "@/shell";
import { EmptyState, LinkButton } from "@/ui";

export default function NotFoundPage() {
  return (
    <main>
      <PageTitle title={t("Not found")} />
      <EmptyState
        icon={Signpost}
        title={t("There is no such page")}
        action={<LinkButton href="/">{t("Go to your screen")}</LinkButton>}
      >
        {t("Check that the link was copied whole.")}
      </EmptyState>
    </main>
  );
}
