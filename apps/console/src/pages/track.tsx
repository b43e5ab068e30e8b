export { TrackingPage as default } from "@/features/tracking/tracking-page";
