import { useUrlState } from "@/lib/url-state";

const CLOSED = { new: "", assign: "", to: "", cancel: "", edit: "" };

/** Which order dialog is open, stored in the URL. */
export function useOrderDialogs() {
  const [open, setOpen] = useUrlState(CLOSED);
  return {
    open,
    openNew: () => setOpen({ new: "order" }),
    /** `orderIds` is one id, or several joined by commas. */
    openAssign: (orderIds: string, riderId = "") => setOpen({ assign: orderIds, to: riderId }),
    openCancel: (orderId: string) => setOpen({ cancel: orderId }),
    openEdit: (orderId: string) => setOpen({ edit: orderId }),
    close: () => setOpen(CLOSED),
  };
}
