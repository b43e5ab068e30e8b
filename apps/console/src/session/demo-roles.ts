import { Bike, ChartColumn, ChefHat, Radio, ShieldCheck, type LucideIcon } from "lucide-react";
import { useCallback } from "react";
import { graphql, useAction } from "@/api";
import { setTabToken } from "@/api/credentials";
import { t } from "@/lib/i18n";
import { homeOf, type Role } from "./roles";

export const DEMO_ROLES: { role: Role; icon: LucideIcon; purpose: string }[] = [
  { role: "DISPATCHER", icon: Radio, purpose: t("Run the shift from the live board") },
  { role: "MERCHANT", icon: ChefHat, purpose: t("Cook the tickets and report delays") },
  { role: "RIDER", icon: Bike, purpose: t("Follow a route, stop by stop") },
  { role: "ANALYST", icon: ChartColumn, purpose: t("Read past stages and reports") },
  { role: "ADMIN", icon: ShieldCheck, purpose: t("Change zones, people and keys") },
];

const StepIntoRole = graphql(`
  mutation StepIntoRole($role: Role!) {
    stepIntoRole(role: $role) {
      token
    }
  }
`);

/** Takes a role for this tab, in the demo only, and loads `destination` as that role. */
export function useStepIntoRole() {
  const { run, busy, error } = useAction(StepIntoRole);
  const stepInto = useCallback(
    async (role: Role, destination = homeOf(role)) => {
      const data = await run({ role });
      if (!data) return;
      setTabToken(data.stepIntoRole.token);
      location.replace(destination);
    },
    [run],
  );
  return { stepInto, busy, error };
}
