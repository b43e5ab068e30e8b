import { ROLE_NAMES } from "@/lib/role-names";
import { KeyRound, Link2, Pencil, Plus, UserX } from "lucide-react";
import { useState } from "react";
import { useQuery } from "urql";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useViewer } from "@/session";
import { Page, SettingsShell } from "@/shell";
import { Button, PagedList, MenuItem, NameCell, QueryTable, RowMenu, usePaging } from "@/ui";
import { PasswordDialog } from "../auth/password-dialog";
import { ZoneNames } from "./access-fields";
import { People, RenewInvitation, type InvitationLink, type Person } from "./documents";
import { InvitationDialog } from "./invitation";
import { PersonDialog } from "./person-dialog";
import { PERSON_STATUS, RemovePersonDialog } from "./person-parts";

type Task =
  | { kind: "edit"; person?: Person }
  | { kind: "remove"; person: Person }
  | { kind: "share"; link: InvitationLink }
  | { kind: "password" };

export function PeoplePage() {
  return (
    <SettingsShell title={t("People")} roles={["ADMIN"]} needsZone={false}>
      <PeopleView />
    </SettingsShell>
  );
}

function PeopleView() {
  const viewer = useViewer();
  const paging = usePaging();
  const [{ data, error }, refetch] = useQuery({ query: People, variables: paging.variables });
  const [task, setTask] = useState<Task>();
  const renew = useAction(RenewInvitation);

  const close = () => setTask(undefined);

  function changed(link?: InvitationLink) {
    setTask(link && { kind: "share", link });
    refetch();
  }

  const menu = (person: Person) => (
    <RowMenu name={person.name}>
      <MenuItem icon={Pencil} onSelect={() => setTask({ kind: "edit", person })}>
        {t("Edit")}
      </MenuItem>
      {person.id === viewer.id ? (
        <MenuItem icon={KeyRound} onSelect={() => setTask({ kind: "password" })}>
          {t("Change your password")}
        </MenuItem>
      ) : (
        <>
          <MenuItem
            icon={Link2}
            onSelect={async () => changed((await renew.run({ personId: person.id }))?.link)}
          >
            {t("New link (lost password or phone)")}
          </MenuItem>
          <MenuItem icon={UserX} danger onSelect={() => setTask({ kind: "remove", person })}>
            {t("Remove")}
          </MenuItem>
        </>
      )}
    </RowMenu>
  );

  return (
    <Page
      title={t("People")}
      description={t("Everyone who can sign in, in any zone.")}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setTask({ kind: "edit" })}>
          {t("Invite a colleague")}
        </Button>
      }
    >
      <PagedList paging={paging} searchLabel={t("Search names and emails")} pageInfo={data?.people.pageInfo}>
        <QueryTable
          label={t("People")}
          rows={data?.people.nodes}
          error={error}
          onRetry={refetch}
          empty={paging.search ? t("Nobody matches. Try part of a name.") : t("Nobody has been invited yet.")}
          columns={[
            {
              header: t("Name"),
              cell: ({ id, name, email }) => (
                <NameCell name={id === viewer.id ? t("{name} (you)", { name }) : name} detail={email} />
              ),
            },
            { header: t("Role"), cell: ({ role }) => ROLE_NAMES[role] },
            { header: t("Zones"), cell: ({ zoneIds }) => <ZoneNames zoneIds={zoneIds} /> },
            { header: t("Status"), cell: ({ status }) => PERSON_STATUS[status] },
          ]}
          tools={menu}
        />
      </PagedList>
      {task?.kind === "edit" && <PersonDialog person={task.person} onClose={close} onSaved={changed} />}
      {task?.kind === "share" && <InvitationDialog link={task.link} onClose={close} />}
      {task?.kind === "password" && <PasswordDialog onClose={close} />}
      {task?.kind === "remove" && (
        <RemovePersonDialog person={task.person} onClose={close} onRemoved={changed} />
      )}
    </Page>
  );
}
