import { useUrlState } from "@/lib/url-state";

const CLOSED = { new: "", assign: "", to: "", cancel: "" };

/** Which order dialog is open, stored in the URL. */
export function useOrderDialogs() {
  const [open, setOpen] = useUrlState(CLOSED);
  return {
    open,
    openNew: () => setOpen({ new: "order" }),
    openAssign: (orderId: string, riderId = "") => setOpen({ assign: orderId, to: riderId }),
    openCancel: (orderId: string) => setOpen({ cancel: orderId }),
    close: () => setOpen(CLOSED),
  };
}
