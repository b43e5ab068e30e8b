import { Scan, Undo2 } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { t } from "@/lib/i18n";
import { KM_PER_MILE, type Units } from "@/lib/units";
import {
  AreaLayer,
  circleRing,
  cornersOf,
  MapView,
  MarkerLayer,
  PointField,
  useCityMap,
  type MapMarker,
  type Point,
} from "@/map";
import { Button, cx, Row, Segmented, Stack, TextField } from "@/ui";
import styles from "./zone.module.css";

export interface AreaDraft {
  shape: "circle" | "outline";
  center?: Point;
  /** In the draft's `units`. */
  radius: string;
  units: Units;
  corners: Point[];
}

export const blankArea = (units: Units): AreaDraft => ({
  shape: "circle",
  radius: RADIUS[units].usual,
  units,
  corners: [],
});

/** The draft in other units. A radius that was typed keeps its length. */
export function inUnits(draft: AreaDraft, units: Units): AreaDraft {
  if (units === draft.units) return draft;
  const [from, to] = [RADIUS[draft.units], RADIUS[units]];
  const converted = String(Number(((Number(draft.radius) * from.km) / to.km).toFixed(2)));
  return { ...draft, units, radius: draft.radius === from.usual ? to.usual : draft.radius && converted };
}

const RADIUS = {
  metric: { min: 0.2, max: 50, usual: "3", km: 1, unit: t("km") },
  imperial: { min: 0.1, max: 31, usual: "2", km: KM_PER_MILE, unit: t("mi") },
};
const SHAPES = [
  { value: "circle", label: t("A circle") },
  { value: "outline", label: t("Draw the outline") },
] as const;

function ringOf({ shape, center, radius, units, corners }: AreaDraft): Point[] {
  if (shape === "outline") return corners;
  const { min, max, km } = RADIUS[units];
  const length = Number(radius);
  return center && length >= min && length <= max ? circleRing(center, length * km * 1000, 32) : [];
}

/** The corners to save. A circle may reach over the 180th meridian. */
export function areaOf(draft: AreaDraft): Point[] {
  return ringOf(draft).map(({ lat, lon }) => ({ lat, lon: lon - 360 * Math.round(lon / 360) }));
}

interface AreaEditorProps {
  draft: AreaDraft;
  onChange: (draft: AreaDraft) => void;
  /** The boundary that is being replaced. */
  previous?: readonly Point[];
  markers?: readonly MapMarker[];
  /** Fields to put above the area's own. */
  children?: ReactNode;
}

/** A circle needs one click or one pasted point, so it can be made where no street map loads. */
export function AreaEditor({ draft, onChange, previous = [], markers = [], children }: AreaEditorProps) {
  const { shape, center, radius, corners } = draft;
  const { min, max, unit } = RADIUS[draft.units];
  const { cityMap } = useCityMap();
  const mapCorners = cityMap ? cornersOf(cityMap) : [];
  const change = (changes: Partial<AreaDraft>) => onChange({ ...draft, ...changes });
  const ring = useMemo(() => ringOf(draft), [draft]);
  const circle = ringOf({ ...draft, shape: "circle" });
  const handles = (shape === "outline" ? corners : center ? [center] : []).map((at, index): MapMarker => ({
    id: `handle ${index}`,
    kind: "point",
    at,
    text: shape === "outline" ? String(index + 1) : undefined,
  }));

  return (
    <div className={styles.area}>
      <Stack gap={4}>
        {children}
        <Segmented
          label={t("Shape of the area")}
          items={SHAPES}
          value={shape}
          onChange={(next) => change({ shape: next })}
        />
        {shape === "circle" ? (
          <>
            <PointField label={t("Centre")} value={center} onChange={(point) => change({ center: point })} />
            <TextField
              label={t("Radius")}
              type="number"
              required
              step="any"
              min={min}
              max={max}
              suffix={unit}
              hint={t("Merchants and customers must be inside.")}
              value={radius}
              onChange={(event) => change({ radius: event.target.value })}
            />
          </>
        ) : (
          <>
            <PointField
              label={t("Move the map to")}
              required={false}
              hint={t("Paste latitude, longitude, or zoom in by hand.")}
              value={center}
              onChange={(point) => change({ center: point })}
            />
            <Row justify="between">
              <p className="muted" role="status">
                {t(
                  "Click each corner in turn: at least three. {count, plural, one {# corner} other {# corners}} so far.",
                  { count: corners.length },
                )}
              </p>
              <Button
                icon={Undo2}
                disabled={corners.length === 0}
                onClick={() => change({ corners: corners.slice(0, -1) })}
              >
                {t("Undo")}
              </Button>
            </Row>
          </>
        )}
        {cityMap && (
          <Button
            icon={Scan}
            onClick={() => change({ shape: "outline", corners: mapCorners, center: undefined })}
          >
            {t("Use all that the map covers")}
          </Button>
        )}
      </Stack>
      <div className={cx(styles.map, styles.tall)}>
        <MapView
          label={t("The zone’s area")}
          fit={circle.length > 0 ? circle : previous.length > 0 ? previous : mapCorners}
          fitKey={JSON.stringify(circle[0] ?? "")}
          onClick={(point) =>
            change(shape === "circle" ? { center: point } : { corners: [...corners, point] })
          }
        >
          <AreaLayer ring={ring.length > 0 ? ring : previous} />
          <MarkerLayer markers={[...markers, ...handles]} />
        </MapView>
      </div>
    </div>
  );
}
