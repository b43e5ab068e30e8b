import { Link2, Plus, UserX } from "lucide-react";
import { useState } from "react";
import { useQuery } from "urql";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useViewer } from "@/session";
import {
  Button,
  Dialog,
  FieldWithButton,
  Form,
  MenuItem,
  NameCell,
  QueryTable,
  RowMenu,
  TextField,
  useFields,
} from "@/ui";
import { Invite, People, RenewInvitation, type InvitationLink, type Person } from "./documents";
import { InvitationDialog } from "./invitation";
import { PERSON_STATUS, RemovePersonDialog } from "./person-parts";

/** The people and tablets that can open one merchant's screen. */
export function StaffDialog({
  merchant,
  onClose,
}: {
  merchant: { id: string; name: string };
  onClose: () => void;
}) {
  const viewer = useViewer();
  const [{ data, error }, refetch] = useQuery({ query: People, variables: { merchantId: merchant.id } });
  const invite = useAction(Invite, { inline: true });
  const renew = useAction(RenewInvitation);
  const { values, set, field, names } = useFields({ name: "" }, invite);
  const [link, setLink] = useState<InvitationLink>();
  const [removing, setRemoving] = useState<Person>();

  function showLink(made: { link: InvitationLink } | undefined) {
    if (!made) return;
    setLink(made.link);
    set({ name: "" });
    refetch();
  }

  if (link) return <InvitationDialog link={link} onClose={() => setLink(undefined)} />;
  if (removing)
    return (
      <RemovePersonDialog
        person={removing}
        onClose={() => setRemoving(undefined)}
        onRemoved={() => {
          setRemoving(undefined);
          refetch();
        }}
      />
    );
  return (
    <Dialog
      title={t("Staff of {name}", { name: merchant.name })}
      description={t("Each can open the kitchen screen, take and cancel orders, and invite others.")}
      onClose={onClose}
    >
      <QueryTable
        label={t("Staff")}
        rows={data?.people.nodes}
        error={error}
        onRetry={refetch}
        empty={t("Nobody has been invited yet.")}
        columns={[
          {
            header: t("Name"),
            cell: ({ id, name, email }) => (
              <NameCell name={id === viewer.id ? t("{name} (you)", { name }) : name} detail={email} />
            ),
          },
          { header: t("Status"), cell: ({ status }) => PERSON_STATUS[status] },
        ]}
        tools={(person) =>
          person.id !== viewer.id && (
            <RowMenu name={person.name}>
              <MenuItem
                icon={Link2}
                onSelect={async () => showLink(await renew.run({ personId: person.id }))}
              >
                {t("New link")}
              </MenuItem>
              <MenuItem icon={UserX} danger onSelect={() => setRemoving(person)}>
                {t("Remove")}
              </MenuItem>
            </RowMenu>
          )
        }
      />
      <Form
        action={invite}
        fields={names}
        onSubmit={async () =>
          showLink(await invite.run({ input: { ...values, role: "MERCHANT", merchantId: merchant.id } }))
        }
      >
        <FieldWithButton>
          <TextField label={t("Name of a person or tablet")} required {...field("name")} />
          <Button type="submit" variant="primary" icon={Plus} busy={invite.busy}>
            {t("Invite")}
          </Button>
        </FieldWithButton>
      </Form>
    </Dialog>
  );
}
