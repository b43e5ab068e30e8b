export { StagesPage as default } from "@/features/history/stages-page";
