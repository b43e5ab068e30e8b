import { MapPin, MapPinOff } from "lucide-react";
import { useRef, type ComponentProps, type KeyboardEvent } from "react";
import { errorMessage } from "@/api";
import { t } from "@/lib/i18n";
import { Button, Notice, TextField } from "@/ui";
import styles from "./address-field.module.css";
import { OsmCredit } from "./osm-credit";
import type { AddressPin } from "./use-address-pin";
import type { AddressMatch } from "./use-address-search";

const MAX_MATCHES = 4;
const PRECISION = { EXACT: "", INTERPOLATED: t("Estimate"), STREET: t("Street only"), PLACE: t("Place") };

function hintFor({ match, at, search, isEstimate }: AddressPin): string | undefined {
  if (match?.remembered) return t("Pinned where someone put it for this address before.");
  if (isEstimate)
    return t("This number is not on the map, so the pin is an estimate. Move it if you know the door.");
  if (match)
    return match.precision === "STREET"
      ? t("The pin is somewhere on {label}. Move it to the door.", { label: match.label })
      : t("Pinned at {label}.", { label: match.label });
  if (search.error) return t("It could not be looked up. {error}", { error: errorMessage(search.error) });
  if (at || !search.answered || !search.findsAddresses) return undefined;
  if (search.matches.some(({ remembered }) => remembered))
    return t("The pin that is remembered for this address is far from the map’s match. Choose one.");
  if (search.matches.length > 0) return t("Choose a match, or click the map.");
  return search.complete
    ? t("Not found. Click its place on the map.")
    : t("No match yet. Press Enter to search again, or click the map.");
}

/** An address, with its matches under it. It also takes coordinates, a map link or a plus code. */
export function AddressField({ pin, ...field }: { pin: AddressPin } & ComponentProps<typeof TextField>) {
  const { search } = pin;
  const box = useRef<HTMLDivElement>(null);

  const matches = pin.match ? [] : search.lastMatches.slice(0, MAX_MATCHES);
  const controls = () => [...(box.current?.querySelectorAll<HTMLElement>("input, button") ?? [])];

  function press(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const searches =
      event.key === "Enter" &&
      event.target instanceof HTMLInputElement &&
      !search.complete &&
      (!pin.at || pin.isPending);
    if (step) controls()[controls().indexOf(event.target as HTMLElement) + step]?.focus();
    if (searches) search.finish();
    if (step ?? searches) event.preventDefault();
  }

  function choose(match: AddressMatch) {
    pin.choose(match);
    if (matchMedia("(pointer: fine)").matches) controls()[0]?.focus();
  }

  return (
    <div ref={box} className={styles.field} onKeyDown={press}>
      <TextField
        autoComplete="off"
        enterKeyHint="search"
        hint={hintFor(pin)}
        onBlur={pin.endTyping}
        {...field}
      />
      {matches.length > 0 && (
        <div role="group" aria-label={t("Matches")} className={styles.matches}>
          {matches.map((match) => (
            <button
              key={`${match.label} ${match.at.lat} ${match.at.lon}`}
              type="button"
              onClick={() => choose(match)}
            >
              <MapPin size={15} aria-hidden /> <bdi>{match.label}</bdi>{" "}
              <small>{match.remembered ? t("Remembered") : PRECISION[match.precision]}</small>
            </button>
          ))}
          {search.findsAddresses && <OsmCredit />}
        </div>
      )}
      {pin.forget && (
        <Button icon={MapPinOff} className={styles.forget} onClick={() => void pin.forget?.()}>
          {t("Forget the remembered pin")}
        </Button>
      )}
      {pin.keepDropped && (
        <Notice
          tone={pin.at ? "neutral" : "warn"}
          action={<Button onClick={pin.keepDropped}>{t("Keep that pin")}</Button>}
        >
          {t("The address has changed, and the pin has not been kept. Is it the same place?")}
        </Notice>
      )}
    </div>
  );
}
