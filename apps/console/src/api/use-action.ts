import { useCallback, useState } from "react";
import { useClient, type AnyVariables, type CombinedError, type TypedDocumentNode } from "urql";
import { toast } from "@/ui/toast";
import { errorField, errorMessage } from "./errors";

interface ActionOptions {
  /** Shown as a toast on success. */
  done?: string;
  /** The caller shows errors, from `error` and `errorFor`. Otherwise they are shown as a toast. */
  inline?: boolean;
}

/** A mutation that a user starts. `run` returns its data, or undefined if it failed. */
export function useAction<Data, Variables extends AnyVariables>(
  mutation: TypedDocumentNode<Data, Variables>,
  { done, inline }: ActionOptions = {},
) {
  const client = useClient();
  const [running, setRunning] = useState(0);
  const [error, setError] = useState<CombinedError>();

  const run = useCallback(
    async (variables: Variables): Promise<Data | undefined> => {
      setRunning((count) => count + 1);
      const result = await client.mutation(mutation, variables);
      setRunning((count) => count - 1);
      setError(result.error);
      if (result.error) {
        if (!inline) toast(errorMessage(result.error), { tone: "bad" });
        return undefined;
      }
      if (done) toast(done);
      return result.data;
    },
    [client, mutation, done, inline],
  );

  /** The error's message if it is about `field`: "to" matches "input.to" and "input.to.lat". */
  const errorFor = (field: string) =>
    `.${errorField(error) ?? ""}.`.includes(`.${field}.`) ? errorMessage(error) : undefined;

  return { run, busy: running > 0, error, errorFor };
}
