import { createSourceEventStream, execute, type ExecutionArgs, type ExecutionResult } from "graphql";
import type { Context } from "../../services/context.js";

/**
 * GraphQL's `subscribe`, except that subscribers who are given the same event, ask the same and may see the same share
 * one execution. It runs without the name or token of any of them, so nothing of one can reach another. A source
 * must make a new object for each event.
 */
export function sharingSubscribe() {
  const executions = new WeakMap<
    object,
    { key: string; result: Promise<ExecutionResult> | ExecutionResult }[]
  >();

  return async function subscribe(
    args: ExecutionArgs,
  ): Promise<AsyncIterableIterator<ExecutionResult> | ExecutionResult> {
    const stream = await createSourceEventStream(args);
    if (!(Symbol.asyncIterator in stream)) return stream;
    const events = (stream as AsyncIterable<object>)[Symbol.asyncIterator]();

    const context = args.contextValue as Context;
    const { origin, language, units } = context.caller;
    const reader = {
      actor: { ...context.actor, id: null, name: "" },
      caller: { address: "", origin, language, units },
    };
    const contextValue: Context = { ...context, ...reader };
    const key = JSON.stringify([
      args.document.loc?.source.body,
      args.operationName,
      args.variableValues,
      reader,
    ]);

    function resultOf(event: object) {
      const known = executions.get(event) ?? [];
      let execution = known.find((one) => one.key === key);
      if (!execution) {
        execution = { key, result: execute({ ...args, contextValue, rootValue: event }) };
        executions.set(event, [...known, execution]);
      }
      return execution.result;
    }

    // Written by hand because a generator that is waiting for an event cannot be told to return.
    const results: AsyncIterableIterator<ExecutionResult> = {
      async next() {
        const event = await events.next();
        return event.done
          ? { done: true, value: undefined }
          : { done: false, value: await resultOf(event.value) };
      },
      async return() {
        await events.return?.();
        return { done: true, value: undefined };
      },
      [Symbol.asyncIterator]: () => results,
    };
    return results;
  };
}
