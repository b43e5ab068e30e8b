import type { ReactNode } from "react";
import { useUrlState } from "@/lib/url-state";
import { DISPATCHERS, Guard, Redirect, useViewer } from "@/session";

const KINDS = {
  MERCHANT: { own: "merchantId", list: "/settings/merchants" },
  RIDER: { own: "riderId", list: "/settings/riders" },
} as const;

interface WhoseProps {
  role: keyof typeof KINDS;
  children: (id: string) => ReactNode;
}

/** Finds whose screen this is: the viewer's own, or the one that a dispatcher names with `?id=` to stand in. */
export function Whose(props: WhoseProps) {
  return (
    <Guard roles={[props.role, ...DISPATCHERS]}>
      <Owner {...props} />
    </Guard>
  );
}

function Owner({ role, children }: WhoseProps) {
  const [view] = useUrlState({ id: "" });
  const id = useViewer()[KINDS[role].own] ?? view.id;
  return id ? children(id) : <Redirect to={KINDS[role].list} />;
}
