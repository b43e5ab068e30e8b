import { ROLE_NAMES } from "@/lib/role-names";
import { Lock } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { t } from "@/lib/i18n";
import { Button, EmptyState, ErrorState, LinkButton, Loading } from "@/ui";
import { useStepIntoRole } from "./demo-roles";
import { Redirect } from "./redirect";
import { homeOf, type Role } from "./roles";
import { useSession } from "./session";

const here = () => location.pathname + location.search;

/** The least powerful role that a screen is made for. */
const demoRoleFor = (roles: readonly Role[]) =>
  (["MERCHANT", "RIDER", "DISPATCHER"] as const).find((role) => roles.includes(role)) ?? "ADMIN";

/** Renders its children only for these roles. This is for convenience: the server enforces access. */
export function Guard({ roles, children }: { roles: readonly Role[]; children: ReactNode }) {
  const { viewer, server } = useSession();
  const { stepInto } = useStepIntoRole();
  const [address] = useState(here);
  const wanted = demoRoleFor(roles);

  if (!viewer) {
    if (server.demo) return <DemoEntry role={wanted} />;
    return <Redirect to={address === "/" ? "/sign-in" : `/sign-in?next=${encodeURIComponent(address)}`} />;
  }
  if (roles.includes(viewer.role)) return children;
  return (
    <main>
      <EmptyState
        icon={Lock}
        title={t("This screen is not for your role")}
        action={
          <>
            <LinkButton href={homeOf(viewer.role)}>{t("Go to your own screen")}</LinkButton>
            {server.demo && (
              <Button variant="primary" onClick={() => void stepInto(wanted, here())}>
                {t("Continue as {role}", { role: ROLE_NAMES[wanted].toLowerCase() })}
              </Button>
            )}
          </>
        }
      >
        {t("You are signed in as {name} ({role}). An admin can change your role.", {
          name: viewer.name,
          role: ROLE_NAMES[viewer.role],
        })}
      </EmptyState>
    </main>
  );
}

/** A visitor to the demo goes straight to the screen that they asked for. */
function DemoEntry({ role }: { role: Role }) {
  const { stepInto, error } = useStepIntoRole();
  useEffect(() => void stepInto(role, here()), [stepInto, role]);
  return error ? <ErrorState error={error} onRetry={() => stepInto(role, here())} /> : <Loading />;
}
