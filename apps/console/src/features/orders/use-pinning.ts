import { graphql, useAction } from "@/api";
import { t } from "@/lib/i18n";

const PinOrder = graphql(`
  mutation PinOrder($orderId: ID!, $requestId: String) {
    pinOrder(orderId: $orderId, requestId: $requestId) {
      id
    }
  }
`);

const UnpinOrder = graphql(`
  mutation UnpinOrder($orderId: ID!, $requestId: String) {
    unpinOrder(orderId: $orderId, requestId: $requestId) {
      id
    }
  }
`);

export function usePinning() {
  const pin = useAction(PinOrder, { done: t("Pinned: it stays with this rider") });
  const unpin = useAction(UnpinOrder, { done: t("Unpinned") });
  return {
    togglePin: ({ id, pinned }: { id: string; pinned: boolean }) =>
      void (pinned ? unpin : pin).run({ orderId: id }),
    busy: pin.busy || unpin.busy,
  };
}
