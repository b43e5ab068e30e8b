import { useSyncExternalStore } from "react";
import { createPreference } from "./preference";
import { useStore } from "./store";

export type Theme = "system" | "light" | "dark";

const preference = createPreference("theme", "system");
const systemDark = () => matchMedia("(prefers-color-scheme: dark)");

function followSystem(listener: () => void) {
  const query = systemDark();
  query.addEventListener("change", listener);
  return () => query.removeEventListener("change", listener);
}

export function useTheme() {
  const theme = useStore(preference);
  const system = useSyncExternalStore(followSystem, () => systemDark().matches);
  const setTheme: (theme: Theme) => void = preference.set;
  return { theme, setTheme, dark: theme === "dark" || (theme !== "light" && system) };
}
