import { MINUTE } from "./time.js";

/** For each: minutes from the page's opening to the first, and from one to the next. */
const TIMINGS = {
  nobodyHome: { first: -5, every: 50 },
  phoneDies: { first: 4, every: 65 },
  customerPhones: { first: -40, every: 6 },
  customerChangesOrder: { first: -25, every: 10 },
  customerCancels: { first: -30, every: 80 },
};

export type Incident = keyof typeof TIMINGS;

/** Spaces out incidents in the generated city, so that a visitor soon sees each kind, and never many at once. */
export class IncidentSchedule {
  private readonly lastAt = new Map<Incident, number>();

  constructor(private readonly opensAt: number) {}

  /** True if one is due. The caller must then act it out, and the next is timed from now. */
  takeIfDue(incident: Incident, now: number): boolean {
    const { first, every } = TIMINGS[incident];
    const last = this.lastAt.get(incident);
    if (now < (last === undefined ? this.opensAt + first * MINUTE : last + every * MINUTE)) return false;
    this.lastAt.set(incident, now);
    return true;
  }
}
