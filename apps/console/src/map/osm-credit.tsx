import { t } from "@/lib/i18n";
import { useCityMap } from "./use-city-map";

export function OsmCredit({ className }: { className?: string }) {
  if (useCityMap().cityMap?.invented) return <span className={className}>{t("An invented town")}</span>;
  return (
    <a className={className} href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">
      {t("© OpenStreetMap contributors")}
    </a>
  );
}
