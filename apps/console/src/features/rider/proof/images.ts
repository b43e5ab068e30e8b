/** Small enough for a weak signal, and for the device's storage to hold an evening's queue. */
const LONGEST_SIDE = 1024;
const QUALITY = 0.6;

/** A smaller JPEG in base64. Drawing it leaves the metadata behind. */
export function toSmallJpeg(image: ImageBitmap | HTMLCanvasElement): string {
  const scale = Math.min(1, LONGEST_SIDE / Math.max(image.width, image.height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.ceil(image.width * scale);
  canvas.height = Math.ceil(image.height * scale);
  const context = canvas.getContext("2d")!;
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/jpeg", QUALITY).split(",")[1]!;
}
