import { ArrowDownUp, ListChecks, Search, Store, X } from "lucide-react";
import { useMemo, type KeyboardEvent, type Ref } from "react";
import { byName } from "@/lib/format";
import { t } from "@/lib/i18n";
import { Button, IconButton, Kbd, Menu, MenuItem, MenuLabel, Segmented } from "@/ui";
import type { Board } from "../board-state";
import { ORDER_FILTERS, ORDER_SORTS, type Filtered } from "../filters";
import type { BoardViewState, SetView } from "../use-board-view";
import { type MultiSelect } from "../use-multi-select";
import styles from "./orders.module.css";

interface OrderFiltersProps {
  merchants: Board["merchants"];
  counts: Filtered["counts"];
  upcomingCount: number;
  multi?: MultiSelect;
  view: BoardViewState;
  setView: SetView;
  searchRef: Ref<HTMLInputElement>;
  /** Enter was pressed in the search field. */
  onSubmit: () => void;
}

export function OrderFilters({
  merchants,
  counts,
  upcomingCount,
  multi,
  view,
  setView,
  searchRef,
  onSubmit,
}: OrderFiltersProps) {
  const sorted = useMemo(() => [...merchants.values()].sort(byName), [merchants]);
  function leaveSearch({ key, currentTarget }: KeyboardEvent<HTMLInputElement>) {
    if (key === "Enter") onSubmit();
    if (key === "Enter" || key === "Escape") currentTarget.blur();
  }
  return (
    <div className={styles.filters}>
      <div className={styles.line}>
        <div className={styles.search}>
          <Search size={14} aria-hidden />
          <input
            ref={searchRef}
            type="search"
            aria-label={t("Search orders and riders")}
            placeholder={t("Order or name…")}
            maxLength={200}
            value={view.search}
            onChange={(event) => setView({ search: event.target.value })}
            onKeyDown={leaveSearch}
          />
          {!view.search && <Kbd>/</Kbd>}
        </div>
        <Menu trigger={<IconButton icon={Store} label={t("Filter by merchant")} />}>
          <MenuItem checked={!view.merchant} onSelect={() => setView({ merchant: "" })}>
            {t("All merchants")}
          </MenuItem>
          {sorted.map(({ id, name }) => (
            <MenuItem key={id} checked={id === view.merchant} onSelect={() => setView({ merchant: id })}>
              {name}
            </MenuItem>
          ))}
        </Menu>
        <Menu trigger={<IconButton icon={ArrowDownUp} label={t("Sort the orders")} />}>
          <MenuLabel>{t("Sort open orders")}</MenuLabel>
          {ORDER_SORTS.map(({ value, label }) => (
            <MenuItem key={value} checked={value === view.sort} onSelect={() => setView({ sort: value })}>
              {label}
            </MenuItem>
          ))}
        </Menu>
        {multi && (
          <IconButton
            icon={ListChecks}
            label={t("Select several orders")}
            aria-pressed={multi.active}
            variant={multi.active ? "secondary" : "ghost"}
            onClick={() => (multi.active ? multi.stop() : multi.add([]))}
          />
        )}
      </div>
      <Segmented
        label={t("Show")}
        className={styles.states}
        value={view.show}
        onChange={(show) => setView({ show })}
        items={[
          ...ORDER_FILTERS.map(({ value, label }) => ({ value, label, count: counts.get(value) })),
          ...(upcomingCount > 0 || view.show === "upcoming"
            ? [{ value: "upcoming", label: t("Upcoming"), count: upcomingCount }]
            : []),
          { value: "ended", label: t("Ended") },
        ]}
      />
      {view.merchant && (
        <Button size="sm" icon={Store} className={styles.chip} onClick={() => setView({ merchant: "" })}>
          <span className="sr-only">{t("Stop showing only")}</span>
          <span className="truncate">{merchants.get(view.merchant)?.name ?? t("One merchant")}</span>
          <X size={12} aria-hidden />
        </Button>
      )}
    </div>
  );
}
