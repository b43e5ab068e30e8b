import { historyRules } from "../../api/access/rules/history.js";
import { StageChangeLinks, StageOrderLinks, StageRouteLinks } from "../../api/stages/plan-links.js";
import { PastStageFields } from "../../api/stages/stage-fields.js";
import { StageQueries, WhatIfResolver } from "../../api/stages/stage-queries.js";
import type { Feature } from "../feature.js";

export const history: Feature = {
  resolvers: [
    StageQueries,
    PastStageFields,
    StageRouteLinks,
    StageOrderLinks,
    StageChangeLinks,
    WhatIfResolver,
  ],
  rules: historyRules,
};
