import { Check, LocateFixed } from "lucide-react";
import { useState } from "react";
import { errorMessage, useAction } from "@/api";
import { rich, t } from "@/lib/i18n";
import { AreaLayer, CenterPin, MapView, MarkerLayer, type PinView, type Point } from "@/map";
import { LanguageMenu, OfflineBanner } from "@/shell";
import { Button, Notice, Stack } from "@/ui";
import { PlacePin, type Tracking } from "./documents";
import { choiceAtLocation, firstChoice, problemWith } from "./pin-choice";
import styles from "./tracking.module.css";
import { useOwnLocation } from "./use-own-location";

interface PinPickerProps {
  token: string;
  tracking: Tracking;
  area: readonly Point[];
  onClose: () => void;
}

/** A ref that moves the keyboard's focus to what has just replaced the page. */
export const focus = (element: HTMLElement | null) => element?.focus({ preventScroll: true });

/** The tracking page while its customer places their door, by moving the map or from their location. */
export function PinPicker({ token, tracking, area, onClose }: PinPickerProps) {
  const { number, merchantName, merchantAt, addressUnclear } = tracking;
  const action = useAction(PlacePin, {
    inline: true,
    done: t("Thank you. The rider will come to your pin."),
  });
  const [choice, setChoice] = useState(() => firstChoice(tracking));
  /** The choice that the customer last tried to send. */
  const [tried, setTried] = useState<PinView>();
  const own = useOwnLocation((at, accuracyMeters) => setChoice(choiceAtLocation(at, accuracyMeters)));
  const problem = problemWith(choice);

  function move(view: PinView, hasMoved: boolean) {
    setChoice({ ...view, by: hasMoved ? "hand" : choice.by });
    own.clearAdvice();
  }

  async function confirm() {
    setTried(choice);
    own.clearAdvice();
    const { lat, lon } = choice.at;
    if (!problem && (await action.run({ token, to: { lat, lon } }))) onClose();
  }

  const isTried = tried === choice;
  const warning = own.advice ?? (isTried || choice.by === "roughLocation" ? problem : undefined);
  const error = isTried && !action.busy && action.error;
  return (
    <>
      <div className={styles.map}>
        <MapView
          label={t("Map with your pin in the middle. The arrow keys move it, and plus and minus zoom.")}
          around={area}
        >
          <AreaLayer ring={area} />
          <MarkerLayer
            markers={[{ id: "merchant", kind: "merchant", at: merchantAt, label: merchantName }]}
          />
          <CenterPin view={choice} onChange={move} />
        </MapView>
      </div>
      <div className={styles.sheet}>
        <OfflineBanner />
        <Stack gap={2}>
          <div>
            <p className="muted">
              {rich("Order #{number} from {merchantName}", {
                number,
                merchantName: <bdi>{merchantName}</bdi>,
              })}
            </p>
            <h1 ref={focus} tabIndex={-1}>
              {t("Where is your door?")}
            </h1>
          </div>
          <p>
            {addressUnclear
              ? t(
                  "We cannot find your address, so no rider can come yet. Move the map until the pin is on your door.",
                )
              : t("Move the map until the pin is on your door.")}
          </p>
        </Stack>
        {warning ? (
          <Notice tone="warn">{warning}</Notice>
        ) : error ? (
          <Notice tone="bad">{errorMessage(error)}</Notice>
        ) : (
          choice.by === "location" && (
            <Notice>{t("The pin is where you are now. Check it, and confirm.")}</Notice>
          )
        )}
        <Stack gap={2}>
          {own.locate && (
            <Button size="lg" icon={LocateFixed} busy={own.busy} onClick={own.locate}>
              {t("Use my location")}
            </Button>
          )}
          <Button size="lg" variant="primary" icon={Check} busy={action.busy} onClick={() => void confirm()}>
            {t("Deliver here")}
          </Button>
          {!addressUnclear && (
            <Button size="lg" variant="ghost" onClick={onClose}>
              {t("Cancel")}
            </Button>
          )}
        </Stack>
        <LanguageMenu />
      </div>
    </>
  );
}
