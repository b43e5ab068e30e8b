import { useState } from "react";
import { addressAfterChoosing, isLink } from "./address-text";
import type { Point } from "./geometry";
import { useAddressSearch, type AddressMatch } from "./use-address-search";

interface AddressPinOptions {
  zoneId: string;
  text: string;
  setText: (text: string) => void;
  /** What the form started from. Its address is looked up only if it has no pin. */
  saved: { address: string; at: Point | undefined };
}

/**
 * Where an address's pin is. In order of preference: where the user put it, at the match that they chose, at a match
 * of which the server is sure, or where it was saved. A match that is not sure never sets it.
 */
export function useAddressPin({ zoneId, text, setText, saved }: AddressPinOptions) {
  const isEdited = text.trim() !== saved.address;
  const search = useAddressSearch(zoneId, isEdited || !saved.at ? text : "");
  const [placed, setPlaced] = useState<{ at: Point | undefined; match?: AddressMatch; text?: string }>();
  // A chosen match holds while more is typed after it, such as a flat number.
  const explicit = text.startsWith(placed?.text ?? "") ? placed : undefined;
  const sure = search.matches.find((match) => match.sure);
  const match = explicit ? explicit.match : sure;
  return {
    search,
    at: explicit ? explicit.at : (sure?.at ?? saved.at),
    match,
    /** The address to save. A pasted link would mean nothing on a rider's screen. */
    address: match && isLink(text) ? match.label : text,
    isPlacedByHand: explicit?.at !== undefined && !explicit.match,
    /** The address has changed, and the pin is still that of the old one. */
    isStale: saved.at !== undefined && isEdited && !explicit && !sure && !search.pending,
    /** The pin may be about to move, so the form must not be saved yet. */
    isPending: search.pending && !explicit,
    placeByHand: (at: Point | undefined) => setPlaced({ at }),
    choose: (chosen: AddressMatch) => {
      const address = addressAfterChoosing(text, chosen.label);
      setText(address);
      setPlaced({ at: chosen.at, match: chosen, text: address });
    },
  };
}

export type AddressPin = ReturnType<typeof useAddressPin>;
