import { QrCode } from "lucide-react";
import { useState } from "react";
import { useClient } from "urql";
import { errorMessage, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { Button, ShownOnceDialog, toast } from "@/ui";
import { ShareLink } from "@/ui/share-link";
import { Invite, People, RenewInvitation, type Access, type InvitationLink } from "./documents";

export function InvitationDialog({
  link: { url, expiresAt, person },
  onClose,
}: {
  link: InvitationLink;
  onClose: () => void;
}) {
  const { dateTime } = useTimeFormat();
  const replaces = person.status === "ACTIVE" ? t(" Using it signs out their other devices.") : "";
  return (
    <ShownOnceDialog
      title={t("Invite {name}", { name: person.name })}
      description={t(
        "Have them scan the code, or send them the link. To try it yourself, use a private window.",
      )}
      onClose={onClose}
    >
      <ShareLink
        url={url}
        label={t("Invitation link")}
        hint={t("It works once, until {time}.{replaces}", { time: dateTime(expiresAt), replaces })}
      />
    </ShownOnceDialog>
  );
}

/** Invites a merchant or a rider. A rider has one phone, so keeps one account; a merchant gets one for each tablet. */
export function InviteButton({ access }: { access: Access }) {
  const client = useClient();
  const invite = useAction(Invite);
  const renew = useAction(RenewInvitation);
  const [busy, setBusy] = useState(false);
  const [link, setLink] = useState<InvitationLink>();

  async function makeLink() {
    setBusy(true);
    const { data, error } = await client.query(People, {
      merchantId: access.merchantId,
      riderId: access.riderId,
    });
    if (error) {
      setBusy(false);
      return toast(errorMessage(error), { tone: "bad" });
    }
    const person = data?.people.nodes.find(
      ({ name, status }) => access.role === "RIDER" || (status !== "ACTIVE" && name === access.name),
    );
    const made = await (person ? renew.run({ personId: person.id }) : invite.run({ input: access }));
    setLink(made?.link);
    setBusy(false);
  }

  return (
    <>
      <Button
        size="sm"
        icon={QrCode}
        busy={busy}
        aria-label={t("Invite {name}", { name: access.name })}
        onClick={() => void makeLink()}
      >
        {t("Invite")}
      </Button>
      {link && <InvitationDialog link={link} onClose={() => setLink(undefined)} />}
    </>
  );
}
