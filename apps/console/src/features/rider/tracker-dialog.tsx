import { graphql, useAction } from "@/api";
import { useState } from "react";
import { t } from "@/lib/i18n";
import { useViewer } from "@/session";
import { Button, Dialog, LinkButton, Notice } from "@/ui";
import { CopyField, ShareLink } from "@/ui/share-link";
import type { Rider } from "./documents";
import styles from "./rider.module.css";
import { traccarAppLink, traccarScanLink } from "./traccar-links";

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
      {!url && hasTrackerLink && (
        <Notice tone="neutral">{t("You have a link. Making another ends it.")}</Notice>
      )}
      {url ? <SetUpSteps url={url} /> : <p>{t("Install Traccar Client or OwnTracks.")}</p>}
    </Dialog>
  );
}

/** A rider has this on the phone that is to be set up. A dispatcher has it on another screen, which that phone can scan. */
function SetUpSteps({ url }: { url: string }) {
  const ownPhone = useViewer().role === "RIDER";
  const field = { label: t("Your tracker link"), hint: t("It is shown once. Keep it to yourself.") };
  return (
    <>
      {ownPhone ? (
        <LinkButton href={traccarAppLink(url)} size="lg" variant="primary">
          {t("Set up Traccar Client")}
        </LinkButton>
      ) : (
        <ShareLink url={traccarScanLink(url)} {...field} />
      )}
      <ol className={styles.steps}>
        <li>
          {ownPhone
            ? t("Traccar Client opens: accept the settings.")
            : t("In Traccar Client’s settings, scan this code.")}
        </li>
        <li>{t("Allow location at all times, and start tracking.")}</li>
      </ol>
      <p>{t("For OwnTracks, choose HTTP mode, paste the link as the URL, and choose Move mode.")}</p>
      {ownPhone && <CopyField value={url} {...field} />}
    </>
  );
}
