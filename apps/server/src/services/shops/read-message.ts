import { z, ZodError } from "zod";
import { msg } from "#messages";
import { ShopNames } from "../../domain/shops/names.js";
import type { ShopOutcome } from "../../domain/shops/outcomes.js";
import type { ShopOrder, ShopPlatform } from "../../domain/shops/platform.js";
import { shopId } from "../../domain/shops/values.js";

export interface Reading {
  order?: ShopOrder;
  /** The order that an unreadable message seems to be about. */
  about?: Pick<ShopOrder, "id">;
  outcome: ShopOutcome;
  problem?: string;
}

export function readMessage(
  platform: ShopPlatform,
  body: string,
  topic: string,
  names = new ShopNames(),
): Reading {
  if (platform.isPing?.(body)) return { outcome: "PING" };
  try {
    const order = platform.readOrder(JSON.parse(body), topic, names);
    return { order, outcome: order ? "WAITING" : "NOT_AN_ORDER" };
  } catch (error) {
    if (error instanceof SyntaxError) return { outcome: "FAILED", problem: msg("It is not JSON.") };
    if (!(error instanceof ZodError)) throw error;
    return {
      about: z.object({ id: shopId }).safeParse(JSON.parse(body)).data,
      outcome: "FAILED",
      problem: `Its ${error.issues[0]!.path.join(".") || "body"} is missing or not as expected.`,
    };
  }
}
