import { msg } from "#messages";
import pLimit from "p-limit";
import { ApiError } from "./errors.js";

export const MAX_IMAGE_BYTES = 600_000;
const MAX_PIXELS = 25_000_000;
const LONGEST_SIDE = 1280;
/** The first bytes of a JPEG, a PNG and a WebP. Other formats never reach the decoder. */
const SIGNATURES = /^(ffd8ff|89504e47|52494646.{8}57454250)/;

/** A small file can take 250 MB to decode. The limit is the process's, as its memory is. */
const oneAtATime = pLimit(1);

/** Decodes a picture given as base64 or as a data URL, and writes it anew as a JPEG, upright and with no metadata. */
export async function cleanImage(base64: string, field: string): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = Buffer.from(base64.replace(/^data:[^,]*,/, ""), "base64");
  if (bytes.length > MAX_IMAGE_BYTES)
    throw new ApiError("LIMIT_EXCEEDED", `The picture is over ${MAX_IMAGE_BYTES} bytes.`, field);
  const refusal = new ApiError(
    "INVALID_INPUT",
    msg("The picture is not a readable JPEG, PNG or WebP."),
    field,
  );
  if (!SIGNATURES.test(bytes.toString("hex", 0, 12))) throw refusal;
  // Loaded on first use, since most zones never need it.
  const { default: sharp } = await import("sharp");
  // Its cache would keep decoded pictures, and none is ever seen twice.
  sharp.cache(false);
  try {
    const jpeg = await oneAtATime(() =>
      sharp(bytes, { limitInputPixels: MAX_PIXELS })
        .rotate()
        .resize(LONGEST_SIDE, LONGEST_SIDE, { fit: "inside", withoutEnlargement: true })
        .flatten({ background: "white" })
        .jpeg({ quality: 75 })
        .toBuffer(),
    );
    return new Uint8Array(jpeg);
  } catch {
    throw refusal;
  }
}
