import { Plus, ShoppingBag, Users, Volume2 } from "lucide-react";
import { useNow } from "@/lib/clock";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { useUrlState } from "@/lib/url-state";
import { Button, ErrorState, Loading, MenuItem, Notice, Segmented } from "@/ui";
import { useChimeAllowed } from "../offline/chime";
import { DeviceScreen } from "../offline/device-screen";
import { FailedTaps } from "../offline/failed-taps";
import { useWakeLock } from "../offline/wake-lock";
import { OwnerGuard } from "../offline/owner-guard";
import { EditOrderDialog } from "../orders/form/edit-order-dialog";
import { StaffDialog } from "../people/staff-dialog";
import { Drivers } from "./drivers";
import styles from "./kitchen.module.css";
import { ModeButton, ModeNotices } from "./mode";
import { OnTheWay } from "./on-the-way";
import { KitchenRecord } from "./record";
import { RequestDialog } from "./request-dialog";
import { Tickets } from "./tickets";
import { UntimedNotice } from "./untimed";
import { Upcoming } from "./upcoming";
import { useKitchen } from "./use-kitchen";
import { useOrderNotices } from "./use-order-notices";
import { StatementItem } from "../money/statement-link";
import { ShopDialog } from "../shops/shop-dialog";
import { ShopNotices } from "../shops/shop-notices";

export function MerchantPage() {
  return <OwnerGuard role="MERCHANT">{(id) => <KitchenView key={id} merchantId={id} />}</OwnerGuard>;
}

function KitchenView({ merchantId }: { merchantId: string }) {
  const { view: kitchen, error, report, ...taps } = useKitchen(merchantId);
  const [view, setView] = useUrlState({ tab: "orders", new: "", edit: "", staff: "", shop: "" });
  const audible = useChimeAllowed();
  const { cancelled, changed, acknowledge } = useOrderNotices(merchantId, kitchen?.orders);
  useWakeLock();

  if (!kitchen)
    return (
      <DeviceScreen title={t("Kitchen")}>
        {error ? <ErrorState error={error} onRetry={() => location.reload()} /> : <Loading />}
      </DeviceScreen>
    );
  const { merchant, orders, upcomingCount } = kitchen;
  const edit = (orderId: string) => setView({ edit: orderId });
  const closeDialog = () => setView({ new: "", edit: "", staff: "", shop: "" });
  const tabs = [
    { value: "orders", label: t("Orders"), count: orders.length },
    ...(upcomingCount > 0 || view.tab === "upcoming"
      ? [{ value: "upcoming", label: t("Upcoming"), count: upcomingCount }]
      : []),
    { value: "record", label: t("Your record") },
  ];
  return (
    <DeviceScreen
      title={merchant.name}
      subtitle={<Clock />}
      pendingTaps={taps.pendingCount}
      zone={merchant.zone}
      offlineAdvice={t("New orders are not getting through. Carry on: your taps are kept.")}
      controls={
        <>
          <Segmented label={t("View")} items={tabs} value={view.tab} onChange={(tab) => setView({ tab })} />
          <ModeButton merchant={merchant} />
          <Button size="lg" variant="primary" icon={Plus} onClick={() => setView({ new: "order" })}>
            {t("New delivery")}
          </Button>
        </>
      }
      menu={
        <>
          <MenuItem icon={Users} onSelect={() => setView({ staff: "1" })}>
            {t("Staff")}
          </MenuItem>
          <MenuItem icon={ShoppingBag} onSelect={() => setView({ shop: "1" })}>
            {t("Online shop")}
          </MenuItem>
          <StatementItem owner={{ merchant: merchantId }} />
        </>
      }
    >
      <div className={styles.notices}>
        {cancelled.length + changed.length > 0 && (
          <Notice
            tone={cancelled.length > 0 ? "bad" : "warn"}
            action={
              <Button size="lg" onClick={acknowledge}>
                {t("Got it")}
              </Button>
            }
          >
            {cancelled.length > 0 && (
              <p>
                <strong>
                  {t("Cancelled: {list}.", { list: cancelled.map((number) => `#${number}`).join(", ") })}
                </strong>{" "}
                {t("Stop cooking. No rider will come.")}
              </p>
            )}
            {changed.map((text) => (
              <p key={text}>
                <strong>{text}</strong>
              </p>
            ))}
          </Notice>
        )}
        <FailedTaps {...taps} />
        <ModeNotices kitchen={kitchen} />
        <ShopNotices
          merchantId={merchantId}
          isOpen={Boolean(view.shop)}
          onOpen={() => setView({ shop: "1" })}
        />
        <UntimedNotice kitchen={kitchen} onEdit={edit} />
      </div>
      {view.tab === "record" ? (
        <KitchenRecord merchantId={merchantId} />
      ) : view.tab === "upcoming" ? (
        <Upcoming kitchen={kitchen} onEdit={edit} />
      ) : (
        <Tickets orders={orders} paused={merchant.mode === "PAUSED"} onReport={report} onEdit={edit}>
          <Drivers drivers={kitchen.drivers} />
          {merchant.zone.id && <OnTheWay kitchen={kitchen} editingId={view.edit} onEdit={edit} />}
        </Tickets>
      )}
      {/* Any tap allows sound, so the button needs no handler. */}
      {!audible && (
        <Button size="lg" icon={Volume2} className={styles.sound}>
          {t("Turn sound on")}
        </Button>
      )}
      {view.new && <RequestDialog zoneId={merchant.zone.id} merchantId={merchantId} onClose={closeDialog} />}
      {view.edit && <EditOrderDialog key={view.edit} orderId={view.edit} onClose={closeDialog} />}
      {view.shop && <ShopDialog merchantId={merchantId} onClose={closeDialog} />}
      {view.staff && <StaffDialog merchant={merchant} onClose={closeDialog} />}
    </DeviceScreen>
  );
}

function Clock() {
  return useTimeFormat().time(useNow());
}
