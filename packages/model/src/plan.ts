export type StopKind = "pickup" | "dropoff";

export interface Stop {
  order: string;
  kind: StopKind;
}

export interface Route {
  rider: string;
  stops: Stop[];
}

export type UnassignedReason =
  "no-rider" | "too-large" | "declined" | "shift-ends" | "unreachable" | "missing-tags";

export interface Unassigned {
  order: string;
  reason: UnassignedReason;
}

/** Every order is either in one route or unassigned. Riders with nothing to do have no route. */
export interface Plan {
  routes: Route[];
  unassigned: Unassigned[];
}

export const UNASSIGNED_REASONS: Record<UnassignedReason, string> = {
  "no-rider": "No rider is on shift to take it.",
  "too-large": "It is larger than the bag of every rider who could take it.",
  declined: "Every rider who could take it has declined it.",
  "shift-ends": "No rider can pick it up before their shift ends.",
  unreachable: "No road leads to its merchant or its customer.",
  "missing-tags": "No rider who could take it has all the tags that it needs.",
};

export function isSameStop(a: Stop, b: Stop | undefined): boolean {
  return a.order === b?.order && a.kind === b.kind;
}

export function isSameSequence(a: readonly Stop[], b: readonly Stop[]): boolean {
  return a.length === b.length && a.every((stop, index) => isSameStop(stop, b[index]));
}
