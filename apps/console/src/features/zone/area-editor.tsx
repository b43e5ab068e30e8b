import { Scan, Undo2 } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { t } from "@/lib/i18n";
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
  radiusKm: string;
  corners: Point[];
}

export const BLANK_AREA: AreaDraft = { shape: "circle", radiusKm: "3", corners: [] };

const RADIUS_KM = { min: 0.2, max: 50 };
const SHAPES = [
  { value: "circle", label: t("A circle") },
  { value: "outline", label: t("Draw the outline") },
] as const;

function ringOf({ shape, center, radiusKm, corners }: AreaDraft): Point[] {
  if (shape === "outline") return corners;
  const km = Number(radiusKm);
  return center && km >= RADIUS_KM.min && km <= RADIUS_KM.max ? circleRing(center, km * 1000, 32) : [];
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
  const { shape, center, radiusKm, corners } = draft;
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
              {...RADIUS_KM}
              suffix={t("km")}
              hint={t("Merchants and customers must be inside.")}
              value={radiusKm}
              onChange={(event) => change({ radiusKm: event.target.value })}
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
