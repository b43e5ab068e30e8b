export { SetupPage as default } from "@/features/entry/setup-page";
