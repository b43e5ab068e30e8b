export { ShiftsPage as default } from "@/features/shifts/shifts-page";
