import { historyRules } from "../access/rules/history.js";
import type { Feature } from "../core/feature.js";
import { StageChangeLinks, StageOrderLinks, StageRouteLinks } from "./plan-links.js";
import { stopSolvingAside } from "./solve-aside.js";
import { PastStageFields } from "./stage-fields.js";
import { StageQueries } from "./stage-queries.js";
import { WhatIfResolver } from "./what-if-resolver.js";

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
  stop: stopSolvingAside,
};
