import type { ResolveColor } from "./colors";

export type MarkerKind = "merchant" | "rider" | "customer" | "point";

/**
 * A picture for the map, named by its own JSON and drawn when first needed. Text is drawn here too, so that it
 * needs no glyph server and comes out right in every script.
 */
export type Sprite =
  | { kind: MarkerKind; color: string; text?: string; tone?: string; selected?: boolean }
  | { kind: "label"; text: string; strong?: boolean }
  | { kind: "arrow"; color: string };

export const SPRITE_SCALE = 2;

const PREFIX = "tiffin:";
const LONGEST_LABEL = 26;
/** A shop front, on a grid of 12 about its centre. */
const SHOP = "M-4.5-4h9l1 3.2h-11zM-4.3 0h8.6v4.5h-2.9v-3h-2.8v3h-2.9z";

export const spriteName = (sprite: Sprite) => PREFIX + JSON.stringify(sprite);

/** Undefined for a name that is not one of ours. */
export function drawSprite(name: string, resolve: ResolveColor): ImageData | undefined {
  if (!name.startsWith(PREFIX)) return undefined;
  const sprite = JSON.parse(name.slice(PREFIX.length)) as Sprite;
  if (sprite.kind === "label") return drawLabel(sprite.text, sprite.strong, resolve);
  if (sprite.kind === "arrow") {
    return draw(12, 12, (pen) => {
      pen.fillStyle = resolve(sprite.color);
      pen.fill(new Path2D("M-4-4.5L5 0-4 4.5-2 0z"));
    });
  }

  const { kind, text, tone, selected } = sprite;
  const radius = { merchant: 9, rider: 11, point: 8, customer: text ? 9 : 5 }[kind];
  const side = 2 * (radius + 8);
  return draw(side, side, (pen) => {
    const [color, surface] = [resolve(sprite.color), resolve("var(--surface)")];
    const fill = (size: number, style: string) => {
      pen.fillStyle = style;
      pen.beginPath();
      pen.roundRect(-size, -size, 2 * size, 2 * size, kind === "merchant" ? size - 5 : size);
      pen.fill();
    };
    const hollow = kind === "customer";
    if (selected) {
      pen.globalAlpha = 0.3;
      fill(radius + 7.5, color);
      pen.globalAlpha = 1;
    }
    fill(radius + 1.5, surface);
    fill(radius, color);
    if (hollow) fill(radius - 2.2, surface);

    pen.fillStyle = hollow ? resolve("var(--text)") : kind === "merchant" ? surface : "#fff";
    pen.font = font(600, (text?.length ?? 0) > 2 ? 9 : 10.5);
    if (text) pen.fillText(text, 0, 0.5, 2 * radius - 3);
    else if (kind === "merchant") pen.fill(new Path2D(SHOP));
    else if (!hollow) fill(3, "#fff");

    if (tone) {
      // Trouble has a shape as well as a colour.
      pen.translate(radius, -radius);
      const triangle = new Path2D("M0-6L6 5H-6z");
      pen.strokeStyle = surface;
      pen.lineWidth = 2.5;
      pen.stroke(triangle);
      pen.fillStyle = resolve(`var(--${tone}-fill)`);
      pen.fill(triangle);
      pen.fillStyle = surface;
      pen.fill(new Path2D("M-.75-2h1.5v3.4h-1.5zM-.75 2.3h1.5v1.5h-1.5z"));
    }
  });
}

const font = (weight: number, size: number) =>
  `${weight} ${size}px ${getComputedStyle(document.body).fontFamily}`;

function drawLabel(whole: string, strong: boolean | undefined, resolve: ResolveColor) {
  const letters = [...whole];
  const text = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : whole;
  const face = font(strong ? 600 : 500, 11);
  const ruler = sharedPen();
  ruler.font = face;
  return draw(Math.ceil(ruler.measureText(text).width) + 6, 16, (pen) => {
    pen.font = face;
    pen.lineWidth = 3;
    pen.strokeStyle = resolve("var(--bg)");
    pen.strokeText(text, 0, 0.5);
    pen.fillStyle = resolve(strong ? "var(--text)" : "var(--text-muted)");
    pen.fillText(text, 0, 0.5);
  });
}

let shared: CanvasRenderingContext2D | null = null;

function sharedPen(): CanvasRenderingContext2D {
  shared ??= document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  if (!shared) throw new Error("This browser cannot draw on a canvas.");
  return shared;
}

/** Calls `paint` with the origin at the picture's centre. */
function draw(width: number, height: number, paint: (pen: CanvasRenderingContext2D) => void): ImageData {
  const pen = sharedPen();
  pen.canvas.width = width * SPRITE_SCALE;
  pen.canvas.height = height * SPRITE_SCALE;
  pen.scale(SPRITE_SCALE, SPRITE_SCALE);
  pen.translate(width / 2, height / 2);
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  pen.lineJoin = "round";
  paint(pen);
  return pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height);
}
