import "reflect-metadata";
import { RULES } from "./access/rules.js";
import { ApiKeyResolver, PersonResolver } from "./accounts/admin-resolver.js";
import { ServerInfoResolver } from "./accounts/server-info.js";
import { SessionResolver } from "./accounts/session-resolver.js";
import { AlertFields } from "./alerts/fields.js";
import { ReportResolver } from "./analytics/resolver.js";
import { BackupResolver } from "./backups.js";
import { BoardResolver } from "./board/resolver.js";
import { EventResolver, OrderEventsResolver } from "./events/resolver.js";
import { buildGuardedSchema } from "./graphql/schema.js";
import { proxyReportRoutes } from "./http/proxy-report.js";
import { importRoutes } from "./imports.js";
import { MapResolver } from "./maps/resolver.js";
import { basemapRoutes } from "./maps/basemap-routes.js";
import { mapRoutes } from "./maps/routes.js";
import { MerchantResolver } from "./merchants/resolver.js";
import { MerchantMoneyFields, OrderMoneyFields, RiderMoneyFields, ZoneMoneyFields } from "./money/fields.js";
import { MismatchResolver } from "./money/mismatch-resolver.js";
import { MoneyResolver } from "./money/resolver.js";
import { OrderFields } from "./orders/fields.js";
import { ProofResolver } from "./orders/proof-resolver.js";
import { OrderReasons } from "./orders/reasons.js";
import { OrderResolver } from "./orders/resolver.js";
import { PushResolver } from "./push.js";
import { restRoutes } from "./rest/routes.js";
import { RetentionResolver } from "./retention.js";
import { LegFields, RiderFields, RiderPositionFields, RouteStopFields } from "./riders/fields.js";
import { RiderPhoneResolver } from "./riders/phone-resolver.js";
import { RiderResolver } from "./riders/resolver.js";
import { trackerRoutes } from "./riders/tracker-routes.js";
import { RouteResolver } from "./routes/resolver.js";
import { ShiftProposalResolver } from "./shifts/proposal-resolver.js";
import { ShiftResolver } from "./shifts/resolver.js";
import { ShopResolver } from "./shops/resolver.js";
import { shopRoutes } from "./shops/routes.js";
import { StageChangeLinks, StageOrderLinks, StageRouteLinks } from "./stages/plan-links.js";
import { StageResolver } from "./stages/resolver.js";
import { PastStageFields } from "./stages/stage-fields.js";
import { StageQueries, WhatIfResolver } from "./stages/stage-queries.js";
import { TrackingResolver } from "./tracking/resolver.js";
import { TextResolver } from "./tracking/texts-resolver.js";
import { WebhookDeliveryResolver, WebhookResolver } from "./webhooks/resolver.js";
import { ZoneResolver } from "./zones/resolver.js";

const RESOLVERS = [
  PersonResolver,
  ApiKeyResolver,
  ServerInfoResolver,
  SessionResolver,
  AlertFields,
  ReportResolver,
  BackupResolver,
  BoardResolver,
  EventResolver,
  OrderEventsResolver,
  MapResolver,
  MerchantResolver,
  ZoneMoneyFields,
  MerchantMoneyFields,
  RiderMoneyFields,
  OrderMoneyFields,
  MismatchResolver,
  MoneyResolver,
  OrderFields,
  OrderReasons,
  ProofResolver,
  OrderResolver,
  PushResolver,
  RetentionResolver,
  RiderFields,
  RouteStopFields,
  LegFields,
  RiderPositionFields,
  RiderPhoneResolver,
  RiderResolver,
  RouteResolver,
  ShiftResolver,
  ShiftProposalResolver,
  ShopResolver,
  StageRouteLinks,
  StageOrderLinks,
  StageChangeLinks,
  StageResolver,
  PastStageFields,
  StageQueries,
  WhatIfResolver,
  TrackingResolver,
  TextResolver,
  WebhookResolver,
  WebhookDeliveryResolver,
  ZoneResolver,
] as const;

export const ROUTES = [
  importRoutes,
  mapRoutes,
  basemapRoutes,
  trackerRoutes,
  shopRoutes,
  restRoutes,
  proxyReportRoutes,
];

/** The executable schema, with every field behind its access rule. */
export const buildSchema = () => buildGuardedSchema(RESOLVERS, RULES);
