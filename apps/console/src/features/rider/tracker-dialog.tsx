import { graphql, useAction } from "@/api";
import { useState } from "react";
import { t } from "@/lib/i18n";
import { Button, Dialog, Notice } from "@/ui";
import { ShareLink } from "@/ui/share-link";
import type { Rider } from "./documents";
import styles from "./rider.module.css";

const CreateLink = graphql(`
  mutation CreateTrackerLink($riderId: ID!) {
    createTrackerLink(riderId: $riderId) {
      url
    }
  }
`);
const RevokeLink = graphql(`
  mutation RevokeTrackerLink($riderId: ID!, $requestId: String) {
    revokeTrackerLink(riderId: $riderId, requestId: $requestId) {
      id
    }
  }
`);

/** Sets up a tracker app. The link is a secret that the server does not keep, so it is shown once. */
export function TrackerDialog({
  rider: { id: riderId, hasTrackerLink },
  onClose,
}: {
  rider: Rider;
  onClose: () => void;
}) {
  const create = useAction(CreateLink);
  const revoke = useAction(RevokeLink, { done: t("The link no longer works") });
  const [url, setUrl] = useState<string>();
  const footer = url ? (
    <Button size="lg" variant="primary" onClick={onClose}>
      {t("Done")}
    </Button>
  ) : (
    <>
      {hasTrackerLink && (
        <Button size="lg" variant="danger" busy={revoke.busy} onClick={() => void revoke.run({ riderId })}>
          {t("Revoke")}
        </Button>
      )}
      <Button
        size="lg"
        variant="primary"
        busy={create.busy}
        onClick={() => void create.run({ riderId }).then((data) => setUrl(data?.createTrackerLink.url))}
      >
        {t("Make a link")}
      </Button>
    </>
  );
  return (
    <Dialog
      keepOpen
      title={t("Tracker app")}
      description={t(
        "A free app sends your position while the phone is locked. Positions are kept only while you are on duty.",
      )}
      footer={footer}
      onClose={onClose}
    >
      {url && (
        <ShareLink
          url={url}
          label={t("Your tracker link")}
          hint={t("It is shown once. Keep it to yourself.")}
        />
      )}
      {!url && hasTrackerLink && (
        <Notice tone="neutral">{t("You have a link. Making another ends it.")}</Notice>
      )}
      <ol className={styles.steps}>
        <li>{t("Install Traccar Client or OwnTracks.")}</li>
        <li>{t("Paste the link as the server URL. In OwnTracks, choose HTTP mode first.")}</li>
        <li>{t("Allow location at all times, and start tracking. In OwnTracks, choose Move mode.")}</li>
      </ol>
    </Dialog>
  );
}
