export { MoneyRulesPage as default } from "@/features/money/rules-page";
