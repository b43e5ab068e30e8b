import { stageSeed, type Dispatch } from "#dispatch";
import { AUTOMATIC, Draft } from "../../domain/draft.js";
import { mergeRows, snapshotRows } from "../../domain/rows.js";
import type { Claim } from "../../domain/stages/claim.js";
import { numberStage, publishDispatch, recordOffRoadDistances } from "../../domain/stages/publish.js";
import { reconcile } from "../../domain/stages/reconcile.js";
import { dispatchSettings } from "../../domain/zones/dispatch-settings.js";
import { serializableState } from "../../domain/zones/zone-state.js";
import { compressRecord } from "../../store/stages/record-codec.js";
import { storeStage, summarizeStage } from "../../store/stages/store-stage.js";
import { changeZone } from "../../store/zones/change-zone.js";
import { readZone } from "../../store/zones/read-zone.js";
import type { Services } from "../context.js";

/**
 * Reads the zone, solves, fits the plan to the zone as it has since become, and commits. All but the commit is done
 * without the zone's lock, so a stage holds up other changes only for as long as it takes to write.
 */
export async function runStage(services: Services, claim: Claim): Promise<void> {
  const { clock, log } = services;
  const planning = services.planning;
  const cache = services.zoneCaches.of(claim.zoneId);
  const read = async () => snapshotRows(await cache.current());

  const input = await read();
  const startedAt = clock.now();
  const roads = await services.roads.travel(input, startedAt);
  const state = serializableState(input, startedAt, roads.travel);
  const request = await planning.run("prepare", { state, seed: stageSeed(input.zone.seed, claim.number) });
  const solved = await planning.solve(request);
  const record = await compressRecord({
    settings: dispatchSettings(input.zone.settings),
    request,
    result: solved.result,
  });

  const rows = await read();
  const { revision } = rows.zone;
  // The search may have chosen legs that were only estimated.
  const hasRoads = roads.travel.roads ?? roads.travel.table;
  const { travel, snaps, fallback } = hasRoads
    ? await services.roads.travel(rows, clock.now(), { routes: solved.result.plan.routes })
    : roads;
  const roadFallback = fallback ?? roads.fallback ?? null;
  const dispatch = await planning.run("conclude", {
    state: serializableState(rows, clock.now(), travel),
    plan: solved.result.plan,
  });

  const facts = { ...claim, startedAt, input, request, solved, roadFallback };
  function publish(draft: Draft, given: Dispatch, since: number) {
    const reconciled = reconcile(draft, given, since);
    publishDispatch(draft, reconciled, travel);
    recordOffRoadDistances(draft, snaps);
    numberStage(draft, claim.number, input);
    return reconciled;
  }
  function summarize(draft: Draft) {
    const after = snapshotRows(rows);
    mergeRows(after, draft);
    const unassigned = dispatch.unassigned.filter(({ order }) => after.orders.get(order)?.unassignedReason);
    return summarizeStage(facts, rows, after, unassigned);
  }

  // A trial on the whole zone, as it now is, finds the few rows that change. Only those are handled under the lock.
  mergeRows(rows, await readZone(services, claim.zoneId, { since: rows }));
  const trial = new Draft(snapshotRows(rows), clock.now(), AUTOMATIC);
  const tried = publish(trial, dispatch, revision);
  const expected = await summarize(trial);

  const scope = { ...trial.changed(), known: rows };
  const stage = await changeZone(services, claim.zoneId, scope, async (draft, tx) => {
    const { zone } = draft;
    if (zone.stageCount !== claim.number - 1) return void draft.requestStage(claim.trigger);
    zone.leaseExpiresAt = null;
    if (zone.paused && claim.trigger !== "MANUAL") return undefined;

    const { isWhole } = publish(draft, tried, trial.before.zone.revision);
    if (!isWhole || !tried.isWhole)
      Object.assign(zone, { stageRequest: zone.stageRequest ?? claim.trigger, stageRequestAt: draft.now });
    const summary = isWhole ? expected : await summarize(draft);
    storeStage(tx, summary, record, draft.now);
    return summary.stage;
  });
  if (!stage) return;
  log.debug(
    {
      zoneId: claim.zoneId,
      stage: stage.number,
      orders: stage.orderCount,
      solveSeconds: stage.solveSeconds,
    },
    "a stage was committed",
  );
}
