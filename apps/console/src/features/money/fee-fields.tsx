import { Plus, X } from "lucide-react";
import { useState } from "react";
import { DISTANCE_UNIT, localDistance, toKm } from "@/lib/format";
import { t } from "@/lib/i18n";
import { useMoney } from "@/lib/money";
import { usesMiles } from "@/lib/units";
import { Button, IconButton, MoneyField, Row, TextField } from "@/ui";
import type { FeeRule } from "./documents";

/** Miles are rounded. A band that is not edited keeps its exact kilometres. */
const distanceText = (km: number) => String(usesMiles ? Number(localDistance(km).toFixed(2)) : km);

/** The inputs of a fee rule, and the rule that they give: null while they are all empty. */
export function useFeeFields(saved: FeeRule | null) {
  const { toText, parse } = useMoney();
  const [base, setBase] = useState(toText(saved?.base));
  const [bands, setBands] = useState(
    (saved?.bands ?? []).map(({ overKm, extra }) => ({
      overKm,
      over: distanceText(overKm),
      extra: toText(extra),
    })),
  );
  const edit = (index: number, change: Partial<(typeof bands)[number]>) =>
    setBands(bands.with(index, { ...bands[index]!, ...change }));
  const rule =
    base.trim() === "" && bands.length === 0
      ? null
      : {
          base: parse(base) ?? 0,
          bands: bands.map(({ overKm, extra }) => ({ overKm, extra: parse(extra) ?? 0 })),
        };
  const fields = (
    <>
      <MoneyField label={t("Base fee")} value={base} onChange={({ target }) => setBase(target.value)} />
      {bands.map(({ over, extra }, index) => (
        <Row key={index} align="end">
          <TextField
            label={t("Further than")}
            required
            type="number"
            min={0}
            step="any"
            suffix={DISTANCE_UNIT}
            value={over}
            onChange={({ target }) => edit(index, { over: target.value, overKm: toKm(Number(target.value)) })}
          />
          <MoneyField
            label={t("Adds")}
            required
            value={extra}
            onChange={({ target }) => edit(index, { extra: target.value })}
          />
          <IconButton icon={X} label={t("Remove")} onClick={() => setBands(bands.toSpliced(index, 1))} />
        </Row>
      ))}
      <Row wrap>
        <Button icon={Plus} onClick={() => setBands([...bands, { overKm: 0, over: "", extra: "" }])}>
          {t("Add a distance band")}
        </Button>
        <span className="muted">{t("Only the furthest band that applies is added.")}</span>
      </Row>
    </>
  );
  return { rule, fields };
}
