import { useState } from "react";
import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";
import { belongsTo, isSameAddress, isSamePoint, type Pin } from "./address-pin";
import { addressAfterChoosing, isLink } from "./address-text";
import type { Point } from "./geometry";
import { useAddressSearch, type AddressMatch } from "./use-address-search";

const ForgetPin = graphql(`
  mutation ForgetPin($zoneId: ID!, $address: String!) {
    forgetPin(zoneId: $zoneId, address: $address)
  }
`);

interface AddressPinOptions {
  zoneId: string;
  text: string;
  setText: (text: string) => void;
  /** What the form started from. Its address is looked up only if it has no pin. */
  saved: Pin;
}

/**
 * Where an address's pin is: where the user put it or chose it, or else where it was saved, for as long as that pin
 * belongs to the text. Otherwise it is at a match of which the server is sure, or nowhere.
 */
export function useAddressPin({ zoneId, text, setText, saved }: AddressPinOptions) {
  const search = useAddressSearch(zoneId, saved.at && isSameAddress(saved.address, text) ? "" : text);
  const forgetting = useAction(ForgetPin, { done: t("The pin is forgotten") });
  const [placed, setPlaced] = useState<Pin>();
  // The saved pin comes back if its address is typed again, which one with no address cannot.
  const hasSaved = saved.at !== undefined && (!placed || saved.address !== "");
  const pins = [...(placed ? [placed] : []), ...(hasSaved ? [saved] : [])];
  const held = pins.find((pin) => belongsTo(pin, text, search.matches));
  const match = held ? held.match : search.matches.find(({ sure }) => sure);
  const at = held ? held.at : match?.at;
  /** The pin may be about to move, so the form must not be saved yet. */
  const isPending = search.pending && !(held && isSameAddress(held.address, text));
  const last = pins.find((pin) => pin.at);
  const dropped = held || isPending || isSamePoint(last?.at, at) ? undefined : last;

  async function forget() {
    if (!(await forgetting.run({ zoneId, address: text }))) return;
    if (match?.remembered) setPlaced(undefined);
    search.repeat();
  }

  return {
    search,
    at,
    match,
    /** The address to save. A pasted link would mean nothing on a rider's screen. */
    address: match && isLink(text) ? match.label : text,
    isPlacedByHand: at !== undefined && held?.isByHand === true,
    isEstimate: match ? match.precision === "INTERPOLATED" : held?.isEstimate === true,
    isPending,
    /** Given if a change of the address has dropped a pin. It says that the place is the same after all. */
    keepDropped:
      dropped &&
      (() => setPlaced({ ...dropped, address: text, isByHand: !dropped.match && !dropped.isEstimate })),
    /** Given if a pin is remembered for the address. */
    forget: search.matches.some(({ remembered }) => remembered) ? forget : undefined,
    placeByHand: (point: Point | undefined) => setPlaced({ at: point, address: text, isByHand: true }),
    choose: (chosen: AddressMatch) => {
      const address = addressAfterChoosing(text, chosen.label);
      setText(address);
      setPlaced({ at: chosen.at, match: chosen, address });
    },
    /** Call it when the address's field is left. */
    endTyping: () => {
      if (held && !held.address.trim() && text.trim()) setPlaced({ ...held, firstAddress: text });
    },
  };
}

export type AddressPin = ReturnType<typeof useAddressPin>;
