export { ZonePage as default } from "@/features/zone/zone-page";
