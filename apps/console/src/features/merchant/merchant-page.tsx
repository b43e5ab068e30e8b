import { Volume2 } from "lucide-react";
import { useSubscription } from "urql";
import { useNow } from "@/lib/clock";
import { useTimeFormat } from "@/lib/time";
import { useUrlState } from "@/lib/url-state";
import { Button, ErrorState, Loading, Notice, Segmented } from "@/ui";
import { useChimeAllowed } from "../device/chime";
import { DeviceScreen } from "../device/device-screen";
import { useWakeLock } from "../device/wake-lock";
import { Whose } from "../device/whose";
import { KitchenFeed } from "./documents";
import styles from "./kitchen.module.css";
import { ModeButton, ModeNotices } from "./mode";
import { KitchenRecord } from "./record";
import { Tickets } from "./tickets";
import { useOrderNews } from "./use-order-news";

export function MerchantPage() {
  return <Whose role="MERCHANT">{(id) => <KitchenView key={id} merchantId={id} />}</Whose>;
}

function KitchenView({ merchantId }: { merchantId: string }) {
  const [{ data, error }] = useSubscription({ query: KitchenFeed, variables: { merchantId } });
  const [view, setView] = useUrlState({ tab: "orders" });
  const audible = useChimeAllowed();
  const { cancelled, acknowledge } = useOrderNews(data?.kitchen.orders);
  useWakeLock();

  if (error || !data)
    return (
      <DeviceScreen title="Kitchen">
        {error ? <ErrorState error={error} onRetry={() => location.reload()} /> : <Loading />}
      </DeviceScreen>
    );
  const { merchant, orders } = data.kitchen;
  const tabs = [
    { value: "orders", label: "Orders", count: orders.length },
    { value: "record", label: "Your record" },
  ];
  return (
    <DeviceScreen
      title={merchant.name}
      subtitle={<Clock />}
      timeZone={merchant.zone.timeZone}
      offlineAdvice="New orders and your taps are not getting through. This screen will catch up by itself."
      controls={
        <>
          {/* Any touch lets the page make sound, so the button has only to be pressed. */}
          {!audible && (
            <Button size="lg" icon={Volume2}>
              Turn sound on
            </Button>
          )}
          <Segmented label="View" items={tabs} value={view.tab} onChange={(tab) => setView({ tab })} />
          <ModeButton merchant={merchant} />
        </>
      }
    >
      <div className={styles.notices}>
        {cancelled.length > 0 && (
          <Notice
            tone="bad"
            action={
              <Button size="lg" onClick={acknowledge}>
                Got it
              </Button>
            }
          >
            <strong>Cancelled: {cancelled.map((number) => `#${number}`).join(", ")}.</strong> Stop cooking. No
            rider will come.
          </Notice>
        )}
        <ModeNotices kitchen={data.kitchen} />
      </div>
      {view.tab === "record" ? (
        <KitchenRecord merchantId={merchantId} />
      ) : (
        <Tickets orders={orders} paused={merchant.mode === "PAUSED"} />
      )}
    </DeviceScreen>
  );
}

function Clock() {
  return useTimeFormat().time(useNow());
}
