import {
  learnDoorTime,
  learnEtaErrors,
  learnRide,
  TravelTiming,
  type DispatchSettings,
  type EtaBases,
  type EtaMemory,
  type LocalMoment,
  type RiderMemory,
  type TravelMemory,
} from "#dispatch";
import { ridesOf, type Point, type RideBetween } from "#model";
import type { DayRider } from "../day.js";
import { hourOf } from "./world.js";

const momentOf = (minute: number): LocalMoment => ({
  minute,
  hour: hourOf(minute),
  weekday: 1 + (Math.max(0, Math.floor(minute / 1440)) % 7),
});

/** The memories of travel and of ETA errors, which the server keeps in its rows. */
export class TravelLearning {
  etaErrors: EtaMemory | undefined;
  private zone: TravelMemory | undefined;
  private readonly riders = new Map<string, RiderMemory>();
  private readonly nominalRide: RideBetween;

  constructor(private readonly settings: DispatchSettings) {
    this.nominalRide = ridesOf(settings.travel);
  }

  timingAt(now: number): TravelTiming {
    return new TravelTiming(this.zone, momentOf(now));
  }

  ofRider(timing: TravelTiming, { id, vehicle, metersPerMinute }: DayRider) {
    return timing.ofRider(
      vehicle,
      metersPerMinute ?? this.settings.travel.metersPerMinute,
      this.riders.get(id),
    );
  }

  learnRide(rider: DayRider, from: Point, to: Point, leftAt: number, arrivedAt: number): void {
    if (!this.settings.learnTravel) return;
    const learned = learnRide(
      { zone: this.zone, rider: this.riders.get(rider.id) },
      {
        vehicle: rider.vehicle,
        leftAt: momentOf(leftAt),
        minutes: arrivedAt - leftAt,
        nominalMinutes: this.nominalRide(from, to, rider.metersPerMinute, rider.vehicle).minutes,
      },
    );
    if (!learned) return;
    this.zone = learned.zone;
    this.riders.set(rider.id, learned.rider);
  }

  /** `arrivedAt` is left out if the rider had to wait for the order's window. */
  learnDelivery(bases: EtaBases, arrivedAt: number | undefined, deliveredAt: number): void {
    if (!this.settings.learnTravel) return;
    if (arrivedAt !== undefined)
      this.zone = learnDoorTime(this.zone, this.settings.service, deliveredAt - arrivedAt);
    this.etaErrors = learnEtaErrors(this.etaErrors, bases, deliveredAt);
  }
}
