import { createHash } from "node:crypto";
import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  GraphQLString,
  isListType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLSchema,
} from "graphql";
import { parseInput, requireFound } from "../../platform/errors.js";
import { correctDeviceTime } from "../../platform/time.js";
import { optionalText } from "../../platform/validation.js";
import type { Context } from "../../services/context.js";
import { readTrackingOfOrder } from "../../services/tracking/tracking.js";
import { loadMerchant, loadOrder, loadRider, loadZone } from "../../store/loaders.js";
import { AlreadyApplied, type RequestKey } from "../../store/requests.js";
import { DateTime } from "./date-time.js";

type Args = Record<string, unknown>;
type Command = GraphQLField<unknown, Context, Args>;
type LoadResult = (context: Context, id: string) => Promise<unknown>;

/** A mutation that answers with one of these changes one zone in one transaction, and so can take a request id. */
const LOADERS: Record<string, LoadResult> = {
  Order: loadOrder,
  Rider: loadRider,
  Merchant: loadMerchant,
  Zone: loadZone,
  Tracking: readTrackingOfOrder,
};
const SUBJECT_ARGUMENTS = ["orderId", "riderId", "merchantId", "zoneId"];

const requestIdSchema = optionalText(100);

const REQUEST_ID =
  "Any text of up to 100 characters that is unique to this action. Sent again within 30 days, the request changes nothing and succeeds. With other arguments it is a `CONFLICT`.";
const SENT_AT =
  "The time on the device's clock as it sends the request. `at` is corrected by that clock's error.";

/** Adds `requestId` and `sentAt`, with their handling, to every mutation that they apply to. */
export function supportResentCommands(schema: GraphQLSchema): void {
  for (const field of Object.values<Command>(schema.getMutationType()?.getFields() ?? {})) {
    const load = LOADERS[getNamedType(field.type).name];
    if (load && field.name !== "createZone") acceptRequestId(field, load);
    if (field.args.some(({ name }) => name === "at")) acceptSentAt(field);
  }
}

function acceptRequestId(field: Command, load: LoadResult): void {
  addArgument(field, "requestId", GraphQLString, REQUEST_ID);
  const resolve = field.resolve ?? defaultFieldResolver;
  field.resolve = async (source, { requestId: given, ...args }, context, info) => {
    const requestId = parseInput(requestIdSchema, given, "requestId");
    if (!requestId) return resolve(source, args, context, info);
    try {
      return await resolve(source, args, { ...context, request: keyOf(field.name, requestId, args) }, info);
    } catch (error) {
      if (!(error instanceof AlreadyApplied)) throw error;
      const rows = await Promise.all(
        error.resultIds.map(async (id) => requireFound(await load(context, id), "row", id, "requestId")),
      );
      return isListType(getNullableType(field.type)) ? rows : rows[0];
    }
  };
}

/** A device may give a tap's time only when it sends it again, so that is no part of the request's identity. */
function keyOf(command: string, requestId: string, { at: _at, ...args }: Args): RequestKey {
  const named: Args = { ...(args.input as Args | undefined), ...args };
  const subjectId = SUBJECT_ARGUMENTS.map((name) => named[name]).find((id) => typeof id === "string") ?? "";
  return {
    command,
    subjectId,
    requestId,
    argumentsHash: createHash("sha256").update(JSON.stringify(args)).digest("base64url"),
  };
}

function acceptSentAt(field: Command): void {
  addArgument(field, "sentAt", DateTime, SENT_AT);
  const resolve = field.resolve ?? defaultFieldResolver;
  field.resolve = (source, { sentAt, ...args }, context, info) => {
    if (args.at instanceof Date && sentAt instanceof Date)
      args.at = correctDeviceTime(args.at, sentAt, context.clock.now());
    return resolve(source, args, context, info);
  };
}

function addArgument(field: Command, name: string, type: GraphQLInputType, description: string): void {
  field.args = [...field.args, { name, type, description, extensions: {} } as GraphQLArgument];
}
