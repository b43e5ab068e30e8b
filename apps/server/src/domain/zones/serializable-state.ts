import { PrepForecast, type KitchenMemory, type ZoneMemory, type ZoneState } from "#dispatch";

/** A zone's state with the forecast's memories in place of the forecast, so that it can cross to a thread. */
export type SerializableState = Omit<ZoneState, "forecast"> & {
  memories: { zone?: ZoneMemory; kitchens: ReadonlyMap<string, KitchenMemory> };
};

export function withForecast({ memories, ...state }: SerializableState): ZoneState {
  return { ...state, forecast: new PrepForecast(memories) };
}
