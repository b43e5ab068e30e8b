import { Bell, LocateFixed } from "lucide-react";
import { t } from "@/lib/i18n";
import { Button, Card, Notice } from "@/ui";
import { PUSH_FAILING, usePush } from "../push/use-push";
import type { Rider } from "./documents";

/** Offers what a locked phone needs, for as long as either is missing. */
export function PocketSetup({ rider, onTracker }: { rider: Rider; onTracker: () => void }) {
  const push = usePush();
  if (push.on !== false && rider.hasTrackerLink) return null;
  return (
    <Card title={t("To work with your phone locked")}>
      {push.failing && <Notice tone="bad">{PUSH_FAILING}</Notice>}
      {push.on === false && (
        <Button size="lg" icon={Bell} onClick={push.toggle}>
          {t("Turn notifications on")}
        </Button>
      )}
      {!rider.hasTrackerLink && (
        <Button size="lg" icon={LocateFixed} onClick={onTracker}>
          {t("Set up a tracker app")}
        </Button>
      )}
    </Card>
  );
}
