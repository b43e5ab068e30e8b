export { ReportsPage as default } from "@/features/analytics/reports-page";
