export { SignInView as default } from "@/features/auth/sign-in-view";
