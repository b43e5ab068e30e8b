export { RiderPage as default } from "@/features/rider/rider-page";
