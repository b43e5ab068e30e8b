import { STAFF } from "../../../domain/accounts.js";
import { loadStage } from "../../../store/stages/loaders.js";
import { allow, argument, zoneArgument, type Rules } from "../rule.js";

const inZone = allow(STAFF, zoneArgument());
/** These types are reached only through a stage, whose zone has been checked. */
const staff = { "*": allow(STAFF) };

export const historyRules: Rules = {
  Query: {
    stages: inZone,
    stagesCsv: inZone,
    stageByNumber: inZone,
    stageSample: inZone,
    stage: allow(STAFF, argument("id", loadStage)),
    whatIf: allow(STAFF, argument("stageId", loadStage)),
  },
  StagePage: staff,
  StagePlan: staff,
  StageRoute: staff,
  StageStop: staff,
  StageOrder: staff,
  StageChange: staff,
  WhatIf: staff,
  WhatIfOutcome: staff,
  CsvPart: staff,
};
