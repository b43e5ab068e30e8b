import { MINUTE } from "./time.js";

/** For each: minutes from the page's opening to the first, and from one to the next. */
const RHYTHM = {
  nobodyHome: { first: -5, every: 50 },
  phoneDies: { first: 4, every: 65 },
  customerCancels: { first: -30, every: 80 },
};

export type Mishap = keyof typeof RHYTHM;

/** Hands out the things that go wrong in the generated city, so that a visitor soon meets each and is never swamped. */
export class Mishaps {
  private readonly lastAt = new Map<Mishap, number>();

  constructor(private readonly opensAt: number) {}

  /** True if it is time for one, which then befalls the caller. */
  strikes(mishap: Mishap, now: number): boolean {
    const { first, every } = RHYTHM[mishap];
    const last = this.lastAt.get(mishap);
    if (now < (last === undefined ? this.opensAt + first * MINUTE : last + every * MINUTE)) return false;
    this.lastAt.set(mishap, now);
    return true;
  }
}
