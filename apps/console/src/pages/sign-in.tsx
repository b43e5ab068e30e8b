export { SignInView as default } from "@/features/sign-in/sign-in-view";
