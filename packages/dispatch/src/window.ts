import type { Service } from "#model";

/** The pickup time from which a direct ride of `rideMinutes` delivers just as the window opens. */
export function windowPickupTime(service: Service, deliverFrom: number, rideMinutes: number): number {
  return deliverFrom - service.pickupMinutes / 2 - rideMinutes - service.dropoffMinutes / 2;
}
