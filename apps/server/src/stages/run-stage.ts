import { setTimeout as sleep } from "node:timers/promises";
import { stageSeed } from "#dispatch";
import type { Services } from "../core/context.js";
import { roadTravel } from "../roads/index.js";
import { changeZone } from "../state/change.js";
import { mirrorOf } from "../state/mirror.js";
import { snapshotRows } from "../state/rows.js";
import { portableState } from "../state/zone-state.js";
import type { Claim } from "./lease.js";
import { publishDispatch } from "./publish.js";
import { reconcile } from "./reconcile.js";
import { pack } from "./record.js";
import { beginRest, restLeftMs } from "./rest.js";
import { storeStage } from "./store-stage.js";
import { threadsOf } from "./threads.js";

/**
 * Reads the zone, solves, fits the plan to the zone as it has since become, and commits. All but the commit is done
 * without the zone's lock, so a stage holds up other changes only for as long as it takes to write.
 */
export async function runStage(services: Services, claim: Claim): Promise<void> {
  const { clock, log } = services;
  const threads = threadsOf(services);
  const mirror = mirrorOf(services, claim.zoneId);
  const read = async () => snapshotRows(await mirror.current());

  const restMs = claim.trigger === "MANUAL" ? 0 : restLeftMs(mirror);
  if (restMs > 0) await sleep(restMs);
  const input = await read();
  const startedAt = clock.now();
  const state = portableState(input, startedAt);
  const { travel, fallback: roadFallback = null } = await roadTravel(services, input.zone, state);
  const seed = stageSeed(input.zone.seed, claim.number);
  const request = await threads.run("prepare", {
    state: { ...state, settings: { ...state.settings, travel } },
    seed,
  });
  const solved = await threads.solve(request);
  const record = await pack({ settings: state.settings, request, result: solved.result });

  const rows = await read();
  const { revision } = rows.zone;
  const dispatch = await threads.run("conclude", {
    state: portableState(rows, clock.now(), travel),
    plan: solved.result.plan,
  });

  const stage = await changeZone(services, claim.zoneId, rows, async (draft, tx) => {
    const { zone } = draft;
    if (zone.stageCount !== claim.number - 1) return void draft.requestStage(claim.trigger);
    zone.leaseExpiresAt = null;
    if (zone.paused && claim.trigger !== "MANUAL") return undefined;

    const reconciled = await reconcile(threads, draft, dispatch, revision, travel);
    publishDispatch(draft, reconciled, travel);
    return storeStage(tx, draft, {
      ...claim,
      startedAt,
      input,
      request,
      solved,
      record,
      roadFallback,
      unassigned: reconciled.unassigned,
      before: rows,
    });
  });
  if (!stage) return;
  beginRest(mirror, stage.orderCount);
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
