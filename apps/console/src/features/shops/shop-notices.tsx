import { useState } from "react";
import { useQuery } from "urql";
import { useRefetch } from "@/api";
import { t } from "@/lib/i18n";
import { localValue, persistentStore } from "@/lib/local-value";
import { useStore } from "@/lib/store";
import { useTimeFormat } from "@/lib/time";
import { Button, Notice } from "@/ui";
import { ShopTroubles, type Trouble } from "./documents";

export function TroubleText({ connection }: { connection: Trouble }) {
  const { dateTime } = useTimeFormat();
  const { trouble, badSignatureAt, lastHeardAt, syncProblem } = connection;
  if (trouble === "QUIET")
    return t(
      "The online shop has sent nothing since {time}. If it has had orders, check that its webhooks are Active.",
      {
        time: dateTime(lastHeardAt),
      },
    );
  return badSignatureAt
    ? t("A message was refused at {time}: the shop signs with another secret.", {
        time: dateTime(badSignatureAt),
      })
    : t("Tiffin cannot check the online shop. {problem}", { problem: syncProblem });
}

/** Tells a kitchen that its shop's orders may be going missing. Key it by `merchantId`. */
export function ShopNotices({
  merchantId,
  isOpen,
  onOpen,
}: {
  merchantId: string;
  isOpen: boolean;
  onOpen: () => void;
}) {
  const [{ data }, refetch] = useQuery({ query: ShopTroubles, variables: { merchantId } });
  useRefetch(refetch, isOpen);
  // A silence can be real, so each can be dismissed. It is known by its start.
  const [store] = useState(() => persistentStore(localValue<string[]>(`kitchen.${merchantId}.silences`), []));
  const dismissed = useStore(store);
  const dismiss = (since: string) => store.set([since, ...dismissed].slice(0, 10));
  return data?.shopConnections
    .filter(
      ({ trouble, lastHeardAt }) => trouble && !(trouble === "QUIET" && dismissed.includes(lastHeardAt)),
    )
    .map((connection) => (
      <Notice
        key={connection.id}
        tone={connection.trouble === "QUIET" ? "warn" : "bad"}
        action={
          <>
            <Button size="lg" onClick={onOpen}>
              {t("Online shop")}
            </Button>
            {connection.trouble === "QUIET" && (
              <Button size="lg" onClick={() => dismiss(connection.lastHeardAt)}>
                {t("Got it")}
              </Button>
            )}
          </>
        }
      >
        <strong>{t("Online orders may be missing.")}</strong> <TroubleText connection={connection} />
      </Notice>
    ));
}
