export { StatementPage as default } from "@/features/money/statement-page";
