import type { ResolveColor } from "./colors";

export type MarkerKind = "merchant" | "rider" | "customer" | "point";

/**
 * A map image, named by its own JSON and drawn on first use. Text is drawn here too, so that it needs no glyph
 * server and works in every script.
 */
export type Sprite =
  | { kind: MarkerKind; color: string; text?: string; tone?: string; selected?: boolean }
  | { kind: "label"; text: string; strong?: boolean }
  | { kind: "arrow"; color: string };

export const SPRITE_SCALE = 2;

const PREFIX = "tiffin:";
const MAX_LABEL_LENGTH = 26;
/** A shop front, on a grid of 12 about its centre. */
const SHOP = "M-4.5-4h9l1 3.2h-11zM-4.3 0h8.6v4.5h-2.9v-3h-2.8v3h-2.9z";

export const spriteName = (sprite: Sprite) => PREFIX + JSON.stringify(sprite);

/** Undefined for a name that is not one of ours. */
export function drawSprite(name: string, resolve: ResolveColor): ImageData | undefined {
  if (!name.startsWith(PREFIX)) return undefined;
  const sprite = JSON.parse(name.slice(PREFIX.length)) as Sprite;
  if (sprite.kind === "label") return drawLabel(sprite.text, sprite.strong, resolve);
  if (sprite.kind === "arrow") {
    return draw(12, 12, (context) => {
      context.fillStyle = resolve(sprite.color);
      context.fill(new Path2D("M-4-4.5L5 0-4 4.5-2 0z"));
    });
  }

  const { kind, text, tone, selected } = sprite;
  const radius = { merchant: 9, rider: 11, point: 8, customer: text ? 9 : 5 }[kind];
  const side = 2 * (radius + 8);
  return draw(side, side, (context) => {
    const [color, surface] = [resolve(sprite.color), resolve("var(--surface)")];
    const fill = (size: number, style: string) => {
      context.fillStyle = style;
      context.beginPath();
      context.roundRect(-size, -size, 2 * size, 2 * size, kind === "merchant" ? size - 5 : size);
      context.fill();
    };
    const hollow = kind === "customer";
    if (selected) {
      context.globalAlpha = 0.3;
      fill(radius + 7.5, color);
      context.globalAlpha = 1;
    }
    fill(radius + 1.5, surface);
    fill(radius, color);
    if (hollow) fill(radius - 2.2, surface);

    context.fillStyle = hollow ? resolve("var(--text)") : kind === "merchant" ? surface : "#fff";
    context.font = font(600, (text?.length ?? 0) > 2 ? 9 : 10.5);
    if (text) context.fillText(text, 0, 0.5, 2 * radius - 3);
    else if (kind === "merchant") context.fill(new Path2D(SHOP));
    else if (!hollow) fill(3, "#fff");

    if (tone) {
      // A warning has a shape as well as a colour.
      context.translate(radius, -radius);
      const triangle = new Path2D("M0-6L6 5H-6z");
      context.strokeStyle = surface;
      context.lineWidth = 2.5;
      context.stroke(triangle);
      context.fillStyle = resolve(`var(--${tone}-fill)`);
      context.fill(triangle);
      context.fillStyle = surface;
      context.fill(new Path2D("M-.75-2h1.5v3.4h-1.5zM-.75 2.3h1.5v1.5h-1.5z"));
    }
  });
}

const font = (weight: number, size: number) =>
  `${weight} ${size}px ${getComputedStyle(document.body).fontFamily}`;

function drawLabel(whole: string, strong: boolean | undefined, resolve: ResolveColor) {
  const letters = [...whole];
  const text =
    letters.length > MAX_LABEL_LENGTH ? `${letters.slice(0, MAX_LABEL_LENGTH - 1).join("")}…` : whole;
  const face = font(strong ? 600 : 500, 11);
  const measuring = sharedContext();
  measuring.font = face;
  return draw(Math.ceil(measuring.measureText(text).width) + 6, 16, (context) => {
    context.font = face;
    context.lineWidth = 3;
    context.strokeStyle = resolve("var(--bg)");
    context.strokeText(text, 0, 0.5);
    context.fillStyle = resolve(strong ? "var(--text)" : "var(--text-muted)");
    context.fillText(text, 0, 0.5);
  });
}

let shared: CanvasRenderingContext2D | null = null;

function sharedContext(): CanvasRenderingContext2D {
  shared ??= document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!shared) throw new Error("This browser cannot draw on a canvas.");
  return shared;
}

/** Calls `paint` with the origin at the picture's centre. */
function draw(width: number, height: number, paint: (context: CanvasRenderingContext2D) => void): ImageData {
  const context = sharedContext();
  context.canvas.width = width * SPRITE_SCALE;
  context.canvas.height = height * SPRITE_SCALE;
  context.scale(SPRITE_SCALE, SPRITE_SCALE);
  context.translate(width / 2, height / 2);
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.lineJoin = "round";
  paint(context);
  return context.getImageData(0, 0, context.canvas.width, context.canvas.height);
}
