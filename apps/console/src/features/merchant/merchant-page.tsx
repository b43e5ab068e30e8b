import { Volume2 } from "lucide-react";
import { useNow } from "@/lib/clock";
import { useTimeFormat } from "@/lib/time";
import { useUrlState } from "@/lib/url-state";
import { Button, ErrorState, Loading, Notice, Segmented } from "@/ui";
import { useChimeAllowed } from "../offline/chime";
import { DeviceScreen } from "../offline/device-screen";
import { FailedTaps } from "../offline/failed-taps";
import { useWakeLock } from "../offline/wake-lock";
import { OwnerGuard } from "../offline/owner-guard";
import styles from "./kitchen.module.css";
import { ModeButton, ModeNotices } from "./mode";
import { KitchenRecord } from "./record";
import { Tickets } from "./tickets";
import { useKitchen } from "./use-kitchen";
import { useOrderNotices } from "./use-order-notices";

export function MerchantPage() {
  return <OwnerGuard role="MERCHANT">{(id) => <KitchenView key={id} merchantId={id} />}</OwnerGuard>;
}

function KitchenView({ merchantId }: { merchantId: string }) {
  const { view: kitchen, error, report, ...taps } = useKitchen(merchantId);
  const [view, setView] = useUrlState({ tab: "orders" });
  const audible = useChimeAllowed();
  const { cancelled, acknowledge } = useOrderNotices(merchantId, kitchen?.orders);
  useWakeLock();

  if (!kitchen)
    return (
      <DeviceScreen title="Kitchen">
        {error ? <ErrorState error={error} onRetry={() => location.reload()} /> : <Loading />}
      </DeviceScreen>
    );
  const { merchant, orders } = kitchen;
  const tabs = [
    { value: "orders", label: "Orders", count: orders.length },
    { value: "record", label: "Your record" },
  ];
  return (
    <DeviceScreen
      title={merchant.name}
      subtitle={<Clock />}
      pendingTaps={taps.pendingCount}
      timeZone={merchant.zone.timeZone}
      offlineAdvice="New orders are not getting through. Carry on: your taps are kept."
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
        <FailedTaps {...taps} />
        <ModeNotices kitchen={kitchen} />
      </div>
      {view.tab === "record" ? (
        <KitchenRecord merchantId={merchantId} />
      ) : (
        <Tickets orders={orders} paused={merchant.mode === "PAUSED"} onReport={report} />
      )}
    </DeviceScreen>
  );
}

function Clock() {
  return useTimeFormat().time(useNow());
}
