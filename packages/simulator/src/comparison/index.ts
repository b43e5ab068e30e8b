export { payBill } from "./pay-bill.js";
export { compare, type Comparison } from "./compare.js";
export { comparisonReport, type ReportNotes } from "./comparison-report.js";
export { missedShare } from "./fleet-sizes.js";
export { evenFleet, readFleet } from "./fleet.js";
export { orderHistoryOf, type OrderHistory } from "./order-history.js";
