import { LocateFixed } from "lucide-react";
import { useState } from "react";
import { t } from "@/lib/i18n";
import { Button, FieldWithButton, Stack, TextField, toast } from "@/ui";
import { AreaLayer } from "./area-layer";
import { formatPoint, parsePoint } from "./coordinates";
import { KeepInView } from "./keep-in-view";
import styles from "./map.module.css";
import { boundsOf, type Point } from "./geometry";
import { MapView } from "./map-view";
import { MarkerLayer } from "./marker-layer";
import { type MapMarker } from "./markers";

interface PointFieldProps {
  label: string;
  value: Point | undefined;
  /** Called with undefined while what is typed is not a point. */
  onChange: (point: Point | undefined) => void;
  error?: string;
  hint?: string;
  required?: boolean;
  /** Hides "Where I am", for a place that is not the user's own. */
  hideLocate?: boolean;
}

/** A point as text, for the keyboard and for when there is no map to go by. */
export function PointField({
  label,
  value,
  onChange,
  error,
  hint = t("Click the map, or paste latitude, longitude."),
  required = true,
  hideLocate,
}: PointFieldProps) {
  const [typed, setTyped] = useState<{ text: string; point?: Point; error?: string }>({ text: "" });
  const [focused, setFocused] = useState(false);
  const setByMap = value !== undefined && value !== typed.point;
  const isDropped = value === undefined && typed.point !== undefined;
  const shown = setByMap ? formatPoint(value) : isDropped ? "" : typed.text;
  const typingError = setByMap || focused || !typed.text ? undefined : typed.error;

  function type(text: string) {
    const read = parsePoint(text);
    setTyped({ text, ...read });
    onChange(read.point);
  }

  function locate() {
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => onChange({ lat: coords.latitude, lon: coords.longitude }),
      () => toast(t("This browser did not give its position. Click the map instead."), { tone: "warn" }),
      { timeout: 8000 },
    );
  }

  return (
    <FieldWithButton>
      <TextField
        label={label}
        required={required}
        className="num"
        // Stops the form from being submitted with text that is not a point.
        ref={(input) => input?.setCustomValidity(setByMap || !typed.text ? "" : (typed.error ?? ""))}
        placeholder={t("Latitude, longitude")}
        hint={hint}
        error={typingError ?? error}
        value={shown}
        onChange={(event) => type(event.target.value)}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
      />
      {!hideLocate && (
        <Button icon={LocateFixed} onClick={locate}>
          {t("Where I am")}
        </Button>
      )}
    </FieldWithButton>
  );
}

interface PlacePickerProps extends PointFieldProps {
  area: readonly Point[];
  /** Landmarks to show on the map. */
  markers?: readonly MapMarker[];
}

/** Chooses a point in a zone. */
export function PlacePicker({ area, markers = [], ...field }: PlacePickerProps) {
  const chosen: MapMarker[] = field.value
    ? [{ id: "chosen", kind: "point", at: field.value, selected: true }]
    : [];
  // The map follows the pin, but not to a mistyped or half-typed point far away.
  const [west, south, east, north] = boundsOf(area);
  const inZone = chosen
    .map(({ at }) => at)
    .filter(({ lat, lon }) => lon >= west && lon <= east && lat >= south && lat <= north);
  return (
    <Stack gap={2}>
      <div className={styles.picker}>
        <MapView label={t("{label} on the map", { label: field.label })} fit={area} onClick={field.onChange}>
          <AreaLayer ring={area} />
          <MarkerLayer markers={[...markers, ...chosen]} />
          <KeepInView points={inZone} when={field.value && formatPoint(field.value)} />
        </MapView>
      </div>
      <PointField {...field} />
    </Stack>
  );
}
