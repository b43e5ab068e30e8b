import { promisify } from "node:util";
import express from "express";
import { z } from "zod";
import { checkFileSize, COORDINATE_ORDERS, DATE_ORDERS, FILE_KINDS, MAX_FILE_BYTES } from "#importer";
import { DISPATCHERS } from "../domain/accounts.js";
import { ApiError, parseInput, requireFound } from "../platform/errors.js";
import { importFile } from "../services/imports/import-file.js";
import { loadZone } from "../store/loaders.js";
import { authorize } from "./access/rule.js";
import type { Routes } from "./http/admission.js";

const optionsSchema = z.strictObject({
  kind: z.enum(FILE_KINDS).optional(),
  timezone: z.string().optional(),
  date: z.string().optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  coordinateOrder: z.enum(COORDINATE_ORDERS).optional(),
  encoding: z.string().optional(),
  sheet: z.string().optional(),
  columns: z.record(z.string(), z.union([z.string(), z.number(), z.null()])).optional(),
});

const querySchema = z.strictObject({
  zoneId: z.string("zoneId is needed.").regex(/^[\w-]+$/, "It is not an id."),
  preview: z.stringbool("preview must be true or false.").default(false),
  options: z.preprocess(parseJson, optionsSchema).default({}),
});

const readBody = promisify(express.raw({ type: () => true, limit: MAX_FILE_BYTES }));

/** A file is the body of a plain request, since GraphQL has no way to carry one. */
export const importRoutes: Routes = ({ router, contextOf }) => {
  router.post("/imports", async (request, response) => {
    const context = await contextOf(request);
    const { zoneId, preview, options } = parseInput(querySchema, request.query);
    authorize(context.actor, DISPATCHERS, { zoneId });
    const zone = requireFound(await loadZone(context, zoneId), "zone", zoneId, "zoneId");
    refuseIfTooLarge(Number(request.headers["content-length"] ?? 0));
    await readBody(request, response);
    const bytes = (request.body as Buffer | undefined) ?? Buffer.alloc(0);
    const report = await importFile(context, zone, bytes, { options, isPreview: preview });
    response.status(report.refusal ? 422 : 200).json(report);
  });
};

/** Express would take in the whole body before it answered. */
function refuseIfTooLarge(bytes: number): void {
  try {
    checkFileSize(bytes);
  } catch (error) {
    throw new ApiError("LIMIT_EXCEEDED", (error as Error).message);
  }
}

function parseJson(text: unknown): unknown {
  try {
    return JSON.parse(String(text));
  } catch {
    throw new ApiError("INVALID_INPUT", "options is not valid JSON.", "options");
  }
}
