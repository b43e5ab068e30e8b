export { JoinPage as default } from "@/features/entry/join-page";
