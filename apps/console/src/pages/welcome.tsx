export { WelcomePage as default } from "@/features/welcome/welcome-page";
