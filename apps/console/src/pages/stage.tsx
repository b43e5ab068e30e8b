export { StagePage as default } from "@/features/history/stage-page";
