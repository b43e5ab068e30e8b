import { assignmentsIn, type PastAssignment } from "../../domain/orders/assignments.js";
import type { OrderRow } from "../../domain/rows.js";
import { pastChoice } from "../../domain/stages/rider-options.js";
import { addMinutes } from "../../platform/time.js";
import { loadOrderEvents } from "../../store/events.js";
import { WITHOUT_LISTS, type StageRow } from "../../store/stages/find-stages.js";
import { loadCoarsenedAt, loadRecord } from "../../store/stages/loaders.js";
import type { Services } from "../context.js";

export const MAX_ALTERNATIVES = 10;

export interface WeighedRider {
  riderId: string;
  eta: Date;
  addedCost: number;
}

export interface ExplainedAssignment extends PastAssignment {
  stage: StageRow | null;
  /** Every rider who could have had it, cheapest first. It is worked out when first asked for. */
  weigh(): Promise<WeighedRider[]>;
}

export async function explainAssignments(
  services: Services,
  order: OrderRow,
): Promise<ExplainedAssignment[]> {
  const assignments = assignmentsIn(await loadOrderEvents(services, order.id));
  // A stage's events have the time of its commit.
  let stages = await services.db.stage.findMany({
    where: {
      zoneId: order.zoneId,
      number: {
        gte: order.firstStage ?? 0,
        lte: order.firstStage === null ? 0 : (order.lastStage ?? undefined),
      },
      committedAt: { in: assignments.map(({ at }) => at) },
    },
    orderBy: { number: "asc" },
    omit: WITHOUT_LISTS,
  });
  const explained: ExplainedAssignment[] = [];
  for (const assignment of assignments) {
    const stage = assignment.chosenBy === null ? await stageOf(services, order, assignment, stages) : null;
    if (stage) stages = stages.filter(({ number }) => number > stage.number);
    let weighed: Promise<WeighedRider[]> | undefined;
    explained.push({ ...assignment, stage, weigh: () => (weighed ??= weighRiders(services, order, stage)) });
  }
  return explained;
}

/** Of stages that share an instant, as under a clock that stands still, it is the first that gave the order to that rider. */
async function stageOf(
  services: Services,
  order: OrderRow,
  { at, riderId }: PastAssignment,
  stages: StageRow[],
) {
  const candidates = stages.filter(({ committedAt }) => +committedAt === +at);
  for (const stage of candidates.slice(0, -1)) {
    const route = (await loadRecord(services, stage)).published.routes.find(({ rider }) => rider === riderId);
    if (route?.stops.some((stop) => stop.order === order.id)) return stage;
  }
  return candidates.at(-1) ?? null;
}

async function weighRiders(
  services: Services,
  order: OrderRow,
  stage: StageRow | null,
): Promise<WeighedRider[]> {
  // An erasure takes the roads out of a record, and straight lines would tell another story.
  if (!stage || (order.roadMinutes !== null && (await loadCoarsenedAt(services, stage.id)))) return [];
  const choice = pastChoice(await loadRecord(services, stage), stage.startedAt, order);
  if (!choice) return [];
  return (await services.planning.riderOptions(choice)).map(({ deliveredAt, ...option }) => ({
    ...option,
    eta: addMinutes(stage.startedAt, deliveredAt),
  }));
}

/** The name of whoever had given the order to this rider, as of a time. Null if it was the planner. */
export async function personWhoChose(services: Services, orderId: string, riderId: string, asOf: Date) {
  const assignments = assignmentsIn(await loadOrderEvents(services, orderId));
  return assignments.findLast((one) => one.riderId === riderId && one.at <= asOf)?.chosenBy ?? null;
}
