export { KeysPage as default } from "@/features/people/keys-page";
