import { ReceiptText } from "lucide-react";
import { useRouter } from "next/router";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { MenuItem } from "@/ui";

export function StatementItem({ owner }: { owner: { rider: string } | { merchant: string } }) {
  const router = useRouter();
  if (!useMoney().usesMoney) return null;
  return (
    <MenuItem icon={ReceiptText} onSelect={() => router.push({ pathname: "/statement", query: owner })}>
      {t("Statement")}
    </MenuItem>
  );
}
