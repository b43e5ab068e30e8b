import { useCallback, useContext, useState } from "react";
import {
  stringifyDocument,
  stringifyVariables,
  useClient,
  type AnyVariables,
  type Client,
  type CombinedError,
  type TypedDocumentNode,
} from "urql";
import { CurrencyContext, moneyFormat, type Currency } from "@/lib/money";
import { newRequestId } from "@/lib/request-id";
import { toast } from "@/ui/toast";
import { errorCode, errorField, errorMessage, messageAtField } from "./errors";

interface ActionOptions {
  /** Shown as a toast on success. */
  done?: string;
  /** The caller shows errors, from `error` and `errorFor`. Otherwise they are shown as a toast. */
  inline?: boolean;
}

/** After these, or with no answer at all, the mutation may have been applied. */
const UNCERTAIN_CODES = [undefined, "INTERNAL", "UNAVAILABLE"];
const REPEAT_WINDOW_MS = 5 * 60_000;

/** The page's latest action, for as long as its outcome is unknown. */
let unresolved: { key: string; requestId: string; startedAt: number } | undefined;

/** Sends a mutation with a `requestId`. Repeating an action whose outcome is unknown reuses its id. */
async function sendOnce<Data, Variables extends AnyVariables>(
  client: Client,
  mutation: TypedDocumentNode<Data, Variables>,
  variables: Variables,
) {
  const key = stringifyDocument(mutation) + stringifyVariables(variables);
  const isRepeat = unresolved?.key === key && Date.now() - unresolved.startedAt < REPEAT_WINDOW_MS;
  const action = (unresolved = isRepeat
    ? unresolved!
    : { key, requestId: newRequestId(), startedAt: Date.now() });
  // urql drops the variable if the document does not declare it.
  const result = await client.mutation(mutation, { ...variables, requestId: action.requestId });
  const isUncertain = result.error && UNCERTAIN_CODES.includes(errorCode(result.error));
  if (!isUncertain && unresolved === action) unresolved = undefined;
  return result;
}

function currencyFormat({ currency, currencyDigits }: Partial<Currency> = {}) {
  return currency && currencyDigits !== undefined ? moneyFormat({ currency, currencyDigits }) : undefined;
}

/** A mutation that a user starts. `run` returns its data, or undefined if it failed. */
export function useAction<Data, Variables extends AnyVariables>(
  mutation: TypedDocumentNode<Data, Variables>,
  { done, inline }: ActionOptions = {},
) {
  const client = useClient();
  const currency = useContext(CurrencyContext);
  // Made only for an error, since a list has an action in every row.
  const money = useCallback(() => currencyFormat(currency), [currency]);
  const [running, setRunning] = useState(0);
  const [error, setError] = useState<CombinedError>();

  const run = useCallback(
    async (variables: Variables): Promise<Data | undefined> => {
      setRunning((count) => count + 1);
      const result = await sendOnce(client, mutation, variables);
      setRunning((count) => count - 1);
      setError(result.error);
      if (result.error) {
        if (!inline) toast(errorMessage(result.error, money()), { tone: "bad" });
        return undefined;
      }

      if (done) toast(done);
      return result.data;
    },
    [client, mutation, done, inline, money],
  );

  /** The error's message if it is about `field`: "to" matches "input.to" and "input.to.lat". */
  const errorFor = (field: string) =>
    `.${errorField(error) ?? ""}.`.includes(`.${field}.`) ? messageAtField(error, money()) : undefined;

  return { run, busy: running > 0, error, errorFor };
}
