import { t } from "@/lib/i18n";

export const OsmCredit = ({ className }: { className?: string }) => (
  <a className={className} href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">
    {t("© OpenStreetMap contributors")}
  </a>
);
