import { useQuery } from "urql";
import { useDebounced } from "@/lib/debounce";
import { t } from "@/lib/i18n";
import { ReturningCustomer } from "./documents";
import type { OrderValues } from "./order-values";

const MIN_DIGITS = 6;

/** The details of this merchant's last order for a phone number, and a hint that says where they came from. */
export function useReturningCustomer(
  merchantId: string,
  typedPhone = "",
): { details?: Partial<OrderValues>; hint?: string } {
  const phone = useDebounced(typedPhone.trim());
  const pause = !merchantId || phone.replace(/\D/g, "").length < MIN_DIGITS;
  const [{ data, error, operation }] = useQuery({
    query: ReturningCustomer,
    variables: { merchantId, phone },
    pause,
  });
  // urql keeps the last result while the next loads, and that one is another customer's.
  const asked = operation?.variables;
  if (pause || asked?.phone !== typedPhone.trim() || asked.merchantId !== merchantId) return {};
  if (error) return { hint: t("Past orders could not be searched.") };
  if (!data?.returningCustomer) return {};
  const { customerName, address, note, to, doorInDoubt, doorEstimated } = data.returningCustomer;
  return {
    details: {
      customerName: customerName ?? "",
      address: address ?? "",
      note: note ?? "",
      to: doorInDoubt ? undefined : to,
    },
    hint:
      doorInDoubt && !doorEstimated
        ? t("Filled in from their last order, but not its pin, which may be wrong.")
        : t("Filled in from their last order."),
  };
}
