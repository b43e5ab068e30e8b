import { setImmediate as nextTurn } from "node:timers/promises";
import { buildSchema, graphql } from "graphql";
import { expect, onTestFinished, test, vi } from "vitest";
import { guardFields } from "./field-guards.js";

test("an answer that passes the limit midway through a list leaves no rejection unhandled", async () => {
  const schema = buildSchema(
    "type Query { rows: [Row!]! } type Row { id: Int, now: [Row!]!, later: [Row!]! }",
  );
  guardFields(schema);
  const row = { now: [{}, {}, {}], later: () => nextTurn([{}]) };
  const unhandled = vi.fn();
  process.on("unhandledRejection", unhandled);
  onTestFinished(() => void process.off("unhandledRejection", unhandled));

  const { errors } = await graphql({
    schema,
    source: "{ rows { now { id } later { id } } }",
    rootValue: { rows: [row, row, row] },
    contextValue: { config: { limits: { cost: 10 } } },
  });
  await nextTurn().then(() => nextTurn());

  expect(errors[0].message).toBe("The answer's lists would hold more than 10 objects.");
  expect(unhandled).not.toHaveBeenCalled();
});
