import { Plus, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "@/lib/i18n";
import {
  Button,
  Checkbox,
  EmptyState,
  LinkButton,
  PagedList,
  QueryTable,
  Row,
  type QueryTableProps,
} from "@/ui";
import { KINDS, type Kind, type Member } from "./kinds";
import { MemberTools } from "./member-tools";
import type { useRoster } from "./use-roster";

interface RosterTableProps<Item> extends Pick<QueryTableProps<Item>, "columns"> {
  kind: Kind;
  roster: ReturnType<typeof useRoster<Item>>;
  /** More items for a row's menu. */
  menu?: (member: Item) => ReactNode;
}

export function RosterTable<Item extends Member>({ kind, roster, columns, menu }: RosterTableProps<Item>) {
  const { brief, page, paging } = roster;
  const filtered = roster.archived || paging.search !== "";
  const { label, icon, advice, ...text } = KINDS[kind];
  const adding = (
    <Row wrap style={{ marginLeft: brief ? 0 : "auto" }}>
      <Button
        variant={brief && page?.nodes.length ? "secondary" : "primary"}
        icon={Plus}
        onClick={() => roster.edit()}
      >
        {text.add}
      </Button>
      <LinkButton href={`/import?kind=${kind}s`} prefetch={false} icon={Upload}>
        {t("Import a spreadsheet")}
      </LinkButton>
    </Row>
  );
  const table = (
    <QueryTable
      error={roster.error}
      onRetry={roster.refetch}
      columns={columns}
      tools={(member) => (
        <MemberTools
          kind={kind}
          member={member}
          onEdit={() => roster.edit(member)}
          onChanged={roster.changed}
        >
          {menu?.(member)}
        </MemberTools>
      )}
      label={label}
      rows={page?.nodes}
      empty={
        filtered ? (
          text.noMatch
        ) : (
          <EmptyState icon={icon} title={text.none}>
            {advice}
          </EmptyState>
        )
      }
    />
  );
  if (brief && !page?.pageInfo.hasNextPage && !filtered && paging.cursors.length === 0)
    return (
      <>
        {adding}
        {table}
      </>
    );
  return (
    <PagedList
      paging={paging}
      searchLabel={text.search}
      pageInfo={page?.pageInfo}
      filters={
        <>
          <Checkbox label={t("Archived")} checked={roster.archived} onChange={roster.showArchived} />
          {adding}
        </>
      }
    >
      {table}
    </PagedList>
  );
}
