import type { OperationDefinitionNode } from "graphql";
import { Histogram, type Registry } from "prom-client";

/** Starts timing an operation, and returns the function that records it. */
export type TimeOperation = (
  transport: "http" | "websocket",
) => (operation: OperationDefinitionNode | null | undefined, errors?: readonly unknown[]) => void;

export function operationTimer(metrics: Registry): TimeOperation {
  // No label holds anything that a caller chooses, such as the operation's name: those have no bound.
  const seconds = new Histogram({
    name: "tiffin_graphql_seconds",
    help: "Time taken to answer queries and mutations.",
    labelNames: ["transport", "type", "outcome"],
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.15, 0.25, 0.5, 1, 2.5, 10],
    registers: [metrics],
  });
  return (transport) => {
    const record = seconds.startTimer({ transport });
    return (operation, errors) =>
      void record({ type: operation?.operation ?? "invalid", outcome: errors?.length ? "error" : "ok" });
  };
}
