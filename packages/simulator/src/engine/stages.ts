import { beginStage, stageSeed } from "#dispatch";
import { solve } from "#solvers";
import type { SimulationOptions } from "../outcome.js";
import type { EventQueue } from "./event-queue.js";
import type { SimulatedRider } from "./rider.js";
import type { SimulatedZone } from "./zone.js";

const EVENT_GRID_MINUTES = 0.5;
/** With more open orders than this, events never pause, and twice as many of them share a stage. */
const BUSY_ZONE_ORDERS = 200;

/** Runs a stage at the end of each period and soon after events, for as long as there are open orders. */
export class Stages {
  count = 0;
  private readonly scheduled = new Set<number>();

  constructor(
    private readonly zone: SimulatedZone,
    private readonly riders: SimulatedRider[],
    private readonly events: EventQueue,
    private readonly options: SimulationOptions,
  ) {}

  afterEvent(): void {
    const { periodMinutes, stageOnEvents } = this.zone.settings;
    const isBusy = this.zone.open.size > BUSY_ZONE_ORDERS;
    const { eventGridMinutes = EVENT_GRID_MINUTES * (isBusy ? 2 : 1) } = this.options;
    for (const step of stageOnEvents ? [periodMinutes, eventGridMinutes] : [periodMinutes]) {
      this.schedule(Math.ceil(this.events.now / step - 1e-9) * step);
    }
  }

  private schedule(time: number): void {
    const milliseconds = Math.round(time * 60_000);
    if (this.scheduled.has(milliseconds)) return;
    this.scheduled.add(milliseconds);
    this.events.add(milliseconds / 60_000, "stage", () => this.run());
  }

  private async run(): Promise<void> {
    const { zone, events, options } = this;
    if (zone.open.size === 0) return;
    const working = this.riders.filter((rider) => rider.isWorking);
    const state = zone.wholeState(events.now, working);
    const { request: prepared, conclude } = beginStage(state, stageSeed(options.seed ?? 1, ++this.count));
    // The stage's cap in seconds is left out, so that the day does not depend on the machine.
    const request = { ...prepared, budget: options.budget ?? { iterations: prepared.budget.iterations } };
    const result = await solve(request, { clock: options.solverClock });
    const dispatch = conclude(result.plan);
    options.onStage?.({ state, request, result, dispatch });
    dispatch.directions.forEach((direction, i) => working[i]!.follow(direction));
    for (const { order } of dispatch.unassigned) zone.tellPromise(order);
    options.onProgress?.(zone.outcomes.size - zone.open.size);

    // With nothing more to come, the orders that are left are ones that nobody can take.
    if (events.isEmpty && working.every((rider) => rider.state.route.length === 0)) return;
    const { periodMinutes } = zone.settings;
    this.schedule((Math.floor(events.now / periodMinutes + 1e-9) + 1) * periodMinutes);
  }
}
