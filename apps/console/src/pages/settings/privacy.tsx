export { PrivacyPage as default } from "@/features/retention/privacy-page";
