import "@/styles/tokens.css";
import "@/styles/base.css";

export { ConsoleApp as default } from "@/shell/console-app";
