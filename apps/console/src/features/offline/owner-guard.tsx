import type { ReactNode } from "react";
import { useUrlState } from "@/lib/url-state";
import { DISPATCHERS, Guard, Redirect, useViewer } from "@/session";

const KINDS = {
  MERCHANT: { own: "merchantId", list: "/settings/merchants" },
  RIDER: { own: "riderId", list: "/settings/riders" },
} as const;

interface OwnerGuardProps {
  role: keyof typeof KINDS;
  children: (id: string) => ReactNode;
}

/** Gives its children the merchant's or rider's id: the viewer's own, or the `?id=` that a dispatcher opened. */
export function OwnerGuard(props: OwnerGuardProps) {
  return (
    <Guard roles={[props.role, ...DISPATCHERS]}>
      <Owner {...props} />
    </Guard>
  );
}

function Owner({ role, children }: OwnerGuardProps) {
  const [view] = useUrlState({ id: "" });
  const id = useViewer()[KINDS[role].own] ?? view.id;
  return id ? children(id) : <Redirect to={KINDS[role].list} />;
}
