import { ADMINS, DISPATCHERS, SIGNED_IN, STAFF, type Role } from "../../domain/accounts.js";
import { findConnection } from "../../services/shops/connections.js";
import { loadStage } from "../../store/stages/loaders.js";
import { LIVE_RULES } from "./live-rules.js";
import {
  invitedPerson,
  merchantArgument,
  orderArgument,
  ownerOfPerson,
  personArgument,
  riderArgument,
} from "./owners.js";
import { allow, anyone, argument, itself, open, orNull, zoneArgument, type Rules } from "./rule.js";
import { shiftRules } from "./shift-rules.js";

const admins = allow(ADMINS);
const MANAGERS: readonly Role[] = [...DISPATCHERS, "MERCHANT"];

const accountRules: Rules = {
  Query: { server: anyone, viewer: anyone, invitation: anyone, people: allow(MANAGERS), apiKeys: admins },
  Mutation: {
    // These five check a link, a password or the demo flag themselves.
    setUp: anyone,
    acceptInvitation: anyone,
    signIn: anyone,
    signOut: anyone,
    stepIntoRole: anyone,
    changePassword: allow(SIGNED_IN),
    invite: allow(MANAGERS, invitedPerson),
    renewInvitation: allow(MANAGERS, personArgument),
    updatePerson: admins,
    removePerson: allow(MANAGERS, personArgument),
    createApiKey: admins,
    revokeApiKey: admins,
  },
  ServerInfo: open,
  TimeZone: open,
  TimeZoneOffset: open,
  Viewer: open,
  Invitation: open,
  DemoSession: open,
  Person: { "*": allow(MANAGERS, ownerOfPerson) },
  PersonPage: { "*": allow(MANAGERS) },
  InvitationLink: { "*": allow(MANAGERS) },
  ApiKey: { "*": admins },
  ApiKeyWithSecret: { "*": admins },
  PageInfo: open,
};

const inZone = allow(STAFF, zoneArgument());
/** For types that are reached only through a stage or a report, whose zone has been checked. */
const staff = { "*": allow(STAFF) };

const historyRules: Rules = {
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
  StageRouteLine: staff,
  StageStop: staff,
  StageOrder: staff,
  StageChange: staff,
  Assignment: staff,
  Alternative: staff,
  WhatIf: staff,
  WhatIfOutcome: staff,
  CsvPart: staff,
};

const staffAndMerchant = { "*": allow([...STAFF, "MERCHANT"]) };

const analyticsRules: Rules = {
  Query: {
    report: allow(STAFF, zoneArgument()),
    zoneLearning: allow(STAFF, zoneArgument()),
    ordersCsv: allow(STAFF, zoneArgument()),
    merchantRecord: allow([...STAFF, "MERCHANT"], merchantArgument()),
  },
  Report: staff,
  ReportInterval: staff,
  ReportRow: staff,
  OrderFigures: staff,
  ServiceFigures: staff,
  ForecastFigures: staff,
  EtaFigures: staff,
  LateCauses: staff,
  ZoneLearning: staff,
  LearnedRider: staff,
  LearnedKitchen: staff,
  MerchantRecord: staffAndMerchant,
  MerchantDay: staffAndMerchant,
};

const retentionRules: Rules = {
  Query: { retentionDays: allow(STAFF) },
  Mutation: { eraseCustomer: allow(ADMINS) },
};

const backupRules: Rules = {
  Query: { backups: admins },
  BackupStatus: { "*": admins },
  Backup: { "*": admins },
  BackupFailure: { "*": admins },
};

const ownMerchant = ({ id, zoneId }: { id: string; zoneId: string }) => ({ zoneId, merchantId: id });

const moneyRules: Rules = {
  Query: {
    riderStatement: allow([...STAFF, "RIDER"], riderArgument()),
    merchantStatement: allow([...STAFF, "MERCHANT"], merchantArgument()),
    zoneMoney: allow(STAFF, zoneArgument()),
  },
  Mutation: {
    setMoneyRules: allow(DISPATCHERS, zoneArgument()),
    setMerchantFeeRule: allow(DISPATCHERS, merchantArgument()),
    recordCashHandIn: allow(DISPATCHERS, riderArgument()),
    correctPay: allow(DISPATCHERS, riderArgument()),
    correctFees: allow(DISPATCHERS, merchantArgument()),
    correctOrderMoney: allow(DISPATCHERS, orderArgument()),
    postOrderDifferences: allow(DISPATCHERS, orderArgument()),
  },
  Zone: { currency: anyone, currencyDigits: anyone, usesMoney: anyone },
  Merchant: { feeRule: orNull(allow([...STAFF, "MERCHANT"], ownMerchant)) },
  Order: {
    fee: orNull(allow([...STAFF, "MERCHANT", "ORDERING"], itself)),
    riderPay: orNull(allow(STAFF, itself)),
    moneyEntries: orNull(allow(STAFF, itself)),
  },
  Statement: open,
  Balance: open,
  ZoneMoney: open,
  MoneyMismatch: open,
  MoneyDifference: open,
  MoneyTotals: open,
  MoneyEntry: open,
  FeeRule: open,
  FeeBand: open,
  PayRule: open,
};

const SHOP_OWNERS: readonly Role[] = [...DISPATCHERS, "MERCHANT"];
const connectionOwners = allow(SHOP_OWNERS, argument("connectionId", findConnection));

const shopRules: Rules = {
  Query: {
    shopPlatforms: allow(SHOP_OWNERS),
    shopConnections: allow(SHOP_OWNERS, merchantArgument()),
    shopMessages: allow(SHOP_OWNERS, merchantArgument()),
    shopNames: allow(SHOP_OWNERS, merchantArgument()),
  },
  Mutation: {
    createShopConnection: allow(SHOP_OWNERS, merchantArgument("input.merchantId")),
    linkShop: allow(SHOP_OWNERS, merchantArgument("input.merchantId")),
    setShopName: allow(SHOP_OWNERS, merchantArgument()),
    setShopEmailsLink: connectionOwners,
    setShopSecret: connectionOwners,
    retryShopMessages: connectionOwners,
    deleteShopConnection: connectionOwners,
  },
  ShopPlatform: open,
  ShopConnection: open,
  ShopName: open,
  ShopMessage: open,
  ShopMessagePage: open,
};

const webhookRules: Rules = {
  Query: { webhooks: admins, webhookDeliveries: admins },
  Mutation: {
    createWebhook: admins,
    updateWebhook: admins,
    replaceWebhookSecret: admins,
    deleteWebhook: admins,
    resendWebhookDelivery: admins,
  },
  Webhook: { "*": admins },
  WebhookWithSecret: { "*": admins },
  WebhookDelivery: { "*": admins },
  WebhookDeliveryPage: { "*": admins },
};

/** Who may see and do what. */
export const RULES = [
  ...LIVE_RULES,
  accountRules,
  historyRules,
  analyticsRules,
  retentionRules,
  backupRules,
  moneyRules,
  shiftRules,
  shopRules,
  webhookRules,
];
