import { Eraser } from "lucide-react";
import { useState } from "react";
import { t } from "@/lib/i18n";
import { useViewer } from "@/session";
import { Button, toast } from "@/ui";
import { EraseDialog } from "./erase-dialog";

/** For an order that has ended. Only an admin sees it. */
export function EraseOrderButton({ orderId, onErased }: { orderId: string; onErased?: () => void }) {
  const [asking, setAsking] = useState(false);
  if (useViewer().role !== "ADMIN") return null;

  function erased(count: number) {
    toast(t("Erased from {count, plural, one {# order} other {# orders}}.", { count }));
    onErased?.();
  }

  return (
    <>
      <Button icon={Eraser} onClick={() => setAsking(true)}>
        {t("Erase customer")}
      </Button>
      {asking && <EraseDialog customer={{ orderId }} onClose={() => setAsking(false)} onErased={erased} />}
    </>
  );
}
