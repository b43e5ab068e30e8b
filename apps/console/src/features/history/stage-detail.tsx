import { t } from "@/lib/i18n";
import { Tabs } from "@/ui";
import { ChangeTable } from "./change-table";
import type { Stage } from "./documents";
import styles from "./history.module.css";
import { OrderTable } from "./order-table";
import { ordersById } from "./plan";
import { PlanMap } from "./plan-map";
import { RouteTable } from "./route-table";
import { StageSummary } from "./stage-summary";
import { useRouteLines } from "./use-route-lines";

interface View {
  tab: string;
  rider: string;
  /** The id of the order to pick out. */
  order: string;
}

export function StageDetail({
  stage,
  view,
  onChange,
}: {
  stage: Stage;
  view: View;
  onChange: (changes: Partial<View>) => void;
}) {
  const { plan, changes } = stage;
  const riderId = view.rider || (ordersById(plan).get(view.order)?.riderId ?? "");
  const selection = {
    riderId,
    orderId: view.order,
    onSelect: (rider: string) => onChange({ rider, order: "" }),
  };
  const lines = useRouteLines(stage, riderId);
  const tabs = [
    {
      value: "routes",
      label: t("Routes"),
      count: plan.routes.length,
      panel: <RouteTable plan={plan} {...selection} />,
    },
    {
      value: "orders",
      label: t("Orders"),
      count: plan.orders.length,
      panel: <OrderTable plan={plan} changes={changes ?? []} orderId={view.order} />,
    },
    {
      value: "changes",
      label: t("What changed"),
      count: changes?.length,
      panel: (
        <ChangeTable
          label={t("Changes from the stage before")}
          changes={changes ?? []}
          orderId={view.order}
          empty={
            changes
              ? t("Nothing changed from the stage before.")
              : t("The stage before this one is no longer kept.")
          }
        />
      ),
    },
  ];
  const tab = tabs.find(({ value }) => value === view.tab) ?? tabs[0]!;
  return (
    <>
      <div className={styles.overview}>
        <PlanMap label={t("Map of the stage’s routes")} plan={plan} lines={lines} {...selection} />
        <StageSummary stage={stage} />
      </div>
      <Tabs label={t("The plan")} value={tab.value} items={tabs} onChange={(next) => onChange({ tab: next })}>
        <div className={styles.panel}>{tab.panel}</div>
      </Tabs>
    </>
  );
}
