export { JoinPage as default } from "@/features/auth/join-page";
