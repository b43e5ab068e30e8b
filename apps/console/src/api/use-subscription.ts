import { useEffect, useState } from "react";
import type { AnyVariables, TypedDocumentNode } from "urql";
import { subscribe, type SubscriptionResult } from "./socket";

/** The latest result of a subscription. A result for other variables is never returned. */
export function useSubscription<Data, Variables extends AnyVariables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: Variables,
): SubscriptionResult<Data> {
  const key = JSON.stringify(variables);
  const [latest, setLatest] = useState<SubscriptionResult<Data> & { key: string }>();
  useEffect(
    () => subscribe(document, JSON.parse(key) as Variables, (result) => setLatest({ ...result, key })),
    [document, key],
  );
  return latest?.key === key ? latest : {};
}
